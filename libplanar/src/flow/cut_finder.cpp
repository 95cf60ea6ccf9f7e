#include "flow/cut_finder.hpp"

#include <algorithm>

namespace planar {

CutFinder::CutFinder(const Network& network)
    : network_(network), residual_(network.dart_count()), side_(network.node_count()) {}

FoundCut CutFinder::find(const TerminalRoles& terminals, std::span<const DartFlow> maximum_flow,
                         CutSide side) {
  residual_.clear();
  side_.clear();
  for (const auto [dart, amount] : maximum_flow) {
    if (amount == network_.capacity(dart)) residual_.set(dart, Residual::none);
    residual_.set(reverse(dart), Residual::some);
  }
  start(from_sources_, terminals.set(Role::source).border());
  start(to_sinks_, terminals.set(Role::sink).border());
  const bool forwards = side != CutSide::sink;
  const bool backwards = side != CutSide::source;
  while (!(forwards && from_sources_.finished()) && !(backwards && to_sinks_.finished())) {
    if (forwards) step(from_sources_);
    if (backwards) step(to_sinks_);
  }

  // Every dart of a minimum cut is saturated, so the flow lists them all.
  const bool at_sources = forwards && from_sources_.finished();
  const Search& whole = at_sources ? from_sources_ : to_sinks_;
  FoundCut cut;
  if (2 * whole.reached.size() <= network_.node_count()) cut.small_side = whole.role;
  const auto on_source_side = [&](Node node) {
    return at_sources ? side_[node] == Role::source : side_[node] != Role::sink;
  };
  for (const auto [dart, amount] : maximum_flow) {
    if (on_source_side(network_.tail(dart)) && !on_source_side(network_.head(dart))) {
      cut.darts.push_back(dart);
    }
  }
  std::ranges::sort(cut.darts);
  return cut;
}

// A search leaves its terminals only by their border, so those behind it need no mark.
void CutFinder::start(Search& search, std::span<const Dart> border) {
  search.reached.clear();
  search.scanned = 0;
  for (const Dart out : border) side_.set(network_.tail(out), search.role);
  for (const Dart out : border) follow(search, out);
}

void CutFinder::step(Search& search) {
  for (const Dart out : network_.darts_from(search.reached[search.scanned++])) follow(search, out);
}

inline void CutFinder::follow(Search& search, Dart out) {
  const Node neighbour = network_.head(out);
  if (side_[neighbour] != Role::inner) return;
  const Dart towards_sink = search.role == Role::source ? out : reverse(out);
  const Residual residual = residual_[towards_sink];
  if (residual == Residual::none ||
      (residual != Residual::some && network_.capacity(towards_sink) == 0))
    return;
  side_.set(neighbour, search.role);
  search.reached.push_back(neighbour);
}

}  // namespace planar
