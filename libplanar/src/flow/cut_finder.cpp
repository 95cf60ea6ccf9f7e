#include "flow/cut_finder.hpp"

#include <algorithm>

namespace planar {

CutFinder::CutFinder(const Network& network)
    : network_(network), room_(network.dart_count()), side_(network.node_count()) {}

std::vector<Dart> CutFinder::find(const TerminalRoles& terminals,
                                  std::span<const DartFlow> maximum_flow, CutSide side) {
  room_.clear();
  side_.clear();
  for (const auto [dart, amount] : maximum_flow) {
    if (amount == network_.capacity(dart)) room_.set(dart, Room::none);
    room_.set(reverse(dart), Room::some);
  }
  start(from_sources_, terminals.sources());
  start(to_sinks_, terminals.sinks());
  while (!from_sources_.finished() && !to_sinks_.finished()) {
    if (side != CutSide::sink) step(from_sources_);
    if (side != CutSide::source) step(to_sinks_);
  }

  // Every dart of a minimum cut is saturated, so the flow lists them all.
  const bool at_sources = from_sources_.finished();
  const Search& whole = at_sources ? from_sources_ : to_sinks_;
  small_side_ = 2 * whole.reached.size() <= network_.node_count() ? whole.role : Role::inner;
  const auto on_source_side = [&](Node node) {
    return at_sources ? side_[node] == Role::source : side_[node] != Role::sink;
  };
  std::vector<Dart> cut;
  for (const auto [dart, amount] : maximum_flow) {
    if (on_source_side(network_.tail(dart)) && !on_source_side(network_.head(dart))) {
      cut.push_back(dart);
    }
  }
  std::ranges::sort(cut);
  return cut;
}

void CutFinder::start(Search& search, std::span<const Node> terminals) {
  search.reached.assign(terminals.begin(), terminals.end());
  search.scanned = 0;
  for (const Node node : terminals) side_.set(node, search.role);
}

void CutFinder::step(Search& search) {
  for (const Dart out : network_.darts_from(search.reached[search.scanned++])) {
    const Node neighbour = network_.head(out);
    if (side_[neighbour] != Role::inner) continue;
    const Dart towards_sink = search.role == Role::source ? out : reverse(out);
    const Room room = room_[towards_sink];
    if (room == Room::none || (room != Room::some && network_.capacity(towards_sink) == 0))
      continue;
    side_.set(neighbour, search.role);
    search.reached.push_back(neighbour);
  }
}

}  // namespace planar
