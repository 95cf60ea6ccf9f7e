#include "flow/certificate_checker.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "planar/certificate.hpp"
#include "planar/error.hpp"

namespace planar {

CertificateChecker::CertificateChecker(const Network& network)
    : network_(network),
      side_(network.node_count()),
      net_outflow_(network.node_count()),
      carries_flow_(network.edge_count()),
      in_cut_(network.dart_count()) {}

std::optional<std::string> CertificateChecker::find_violation(const NodeSet& sources,
                                                              const NodeSet& sinks,
                                                              const Solution& solution,
                                                              Role small_side) {
  side_.clear();
  net_outflow_.clear();
  carries_flow_.clear();
  in_cut_.clear();
  if (auto violation = check_flow(sources, sinks, solution)) return violation;
  if (auto violation = check_cut_capacity(solution)) return violation;
  return check_separation(sources, sinks, small_side);
}

CertificateChecker::Violation CertificateChecker::check_flow(const NodeSet& sources,
                                                             const NodeSet& sinks,
                                                             const Solution& solution) {
  // Each edge counts once and within its bounded capacity, so the overflow contract covers all
  // sums.
  for (const auto [dart, amount] : solution.flow) {
    if (index_of(dart) >= network_.dart_count()) return "a flow is on no edge";
    const Edge edge = edge_of(dart);
    if (carries_flow_[edge] == Seen::yes)
      return fmt::format("edge {} has two flows", index_of(edge));
    carries_flow_.set(edge, Seen::yes);
    if (amount < 0 || amount > network_.bounded_capacity(dart)) {
      return fmt::format("the flow {} on edge {} is outside its capacity", amount, index_of(edge));
    }
    const Node tail = network_.tail(dart);
    const Node head = network_.head(dart);
    net_outflow_.set(tail, net_outflow_[tail] + amount);
    net_outflow_.set(head, net_outflow_[head] - amount);
  }
  Capacity leaving_sources = 0;
  for (const Node node : net_outflow_.written()) {
    if (net_outflow_[node] == 0 || sinks.contains(node)) continue;
    if (!sources.contains(node))
      return fmt::format("flow is not conserved at node {}", index_of(node));
    leaving_sources += net_outflow_[node];
    net_outflow_.set(node, 0);  // It may be listed twice.
  }
  if (leaving_sources != solution.value) {
    return fmt::format("the sources send {}, not the value {}", leaving_sources, solution.value);
  }
  return std::nullopt;
}

CertificateChecker::Violation CertificateChecker::check_cut_capacity(const Solution& solution) {
  WideCapacity total = 0;
  for (const Dart dart : solution.cut) {
    if (index_of(dart) >= network_.dart_count()) return "a cut entry is no edge";
    if (in_cut_[dart] == Seen::yes) return "the cut lists an edge twice";
    in_cut_.set(dart, Seen::yes);
    total += network_.capacity(dart);
  }
  if (total != solution.value) return "the cut's capacity differs from the value";
  return std::nullopt;
}

// Searches from the small side, or else from both by turns, and never across the cut. If one search
// ends before it meets the other side, no path avoids the cut. Any path leaves the sources by their
// border and enters the sinks by theirs, so the nodes behind those do not matter.
CertificateChecker::Violation CertificateChecker::check_separation(const NodeSet& sources,
                                                                   const NodeSet& sinks,
                                                                   Role small_side) {
  for (const Dart dart : sources.border()) side_.set(network_.tail(dart), Side::source);
  for (const Dart dart : sinks.border()) side_.set(network_.tail(dart), Side::sink);
  std::vector<Node> from_sources;
  std::vector<Node> to_sinks;
  const bool forwards = small_side != Role::sink;
  const bool backwards = small_side != Role::source;
  bool apart = (!forwards || spread(sources.border(), Side::source, from_sources)) &&
               (!backwards || spread(sinks.border(), Side::sink, to_sinks));
  for (std::size_t i = 0;
       apart && (!forwards || i < from_sources.size()) && (!backwards || i < to_sinks.size());
       ++i) {
    apart =
        (!forwards || spread(network_.darts_from(from_sources[i]), Side::source, from_sources)) &&
        (!backwards || spread(network_.darts_from(to_sinks[i]), Side::sink, to_sinks));
  }
  if (!apart) return "a path from a source to a sink avoids the cut";
  return std::nullopt;
}

/// Claims the unclaimed heads for the side. Returns false on meeting the other side.
inline bool CertificateChecker::spread(std::span<const Dart> ways_out, Side side,
                                       std::vector<Node>& reached) {
  for (const Dart out : ways_out) {
    const Node neighbour = network_.head(out);
    if (side_[neighbour] == side) continue;
    const Dart towards_sink = side == Side::source ? out : reverse(out);
    if (network_.capacity(towards_sink) == 0 || in_cut_[towards_sink] == Seen::yes) continue;
    if (side_[neighbour] != Side::unknown) return false;
    side_.set(neighbour, side);
    reached.push_back(neighbour);
  }
  return true;
}

std::optional<std::string> find_violation(const Network& network, const Terminals& terminals,
                                          const Solution& solution) {
  const auto is_node = [&](Node node) { return index_of(node) < network.node_count(); };
  if (!std::ranges::all_of(terminals.sources, is_node)) return "a source is no node";
  if (!std::ranges::all_of(terminals.sinks, is_node)) return "a sink is no node";
  const NodeSet sources(network, terminals.sources);
  const NodeSet sinks(network, terminals.sinks);
  if (sources.first_shared(sinks) != none<Node>) return "a node is both a source and a sink";
  return CertificateChecker(network).find_violation(sources, sinks, solution);
}

void require_solution(const Network& network, const Terminals& terminals,
                      const Solution& solution) {
  if (const auto violation = find_violation(network, terminals, solution)) {
    throw Error(Fault::bad_input,
                "the solution is not one for this network and these terminals: " + *violation);
  }
}

}  // namespace planar
