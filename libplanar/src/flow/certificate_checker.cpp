#include "flow/certificate_checker.hpp"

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

std::optional<std::string> CertificateChecker::find_violation(const Terminals& terminals,
                                                              const Solution& solution,
                                                              Role small_side) {
  side_.clear();
  net_outflow_.clear();
  carries_flow_.clear();
  in_cut_.clear();
  if (auto violation = check_terminals(terminals)) return violation;
  if (auto violation = check_flow(solution)) return violation;
  if (auto violation = check_cut_capacity(solution)) return violation;
  return check_separation(terminals, small_side);
}

CertificateChecker::Violation CertificateChecker::check_terminals(const Terminals& terminals) {
  for (const Node source : terminals.sources) {
    if (index_of(source) >= network_.node_count()) return "a source is no node";
    side_.set(source, Side::source);
  }
  for (const Node sink : terminals.sinks) {
    if (index_of(sink) >= network_.node_count()) return "a sink is no node";
    if (side_[sink] == Side::source) return "a node is both a source and a sink";
    side_.set(sink, Side::sink);
  }
  return std::nullopt;
}

CertificateChecker::Violation CertificateChecker::check_flow(const Solution& solution) {
  // Each edge counts once and within its bounded capacity, so the overflow contract covers all
  // sums.
  Capacity leaving_sources = 0;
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
    if (side_[tail] == Side::source) leaving_sources += amount;
    if (side_[head] == Side::source) leaving_sources -= amount;
  }
  for (const Node node : net_outflow_.written()) {
    if (side_[node] == Side::unknown && net_outflow_[node] != 0) {
      return fmt::format("flow is not conserved at node {}", index_of(node));
    }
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
// ends before it meets the other side, no path avoids the cut.
CertificateChecker::Violation CertificateChecker::check_separation(const Terminals& terminals,
                                                                   Role small_side) {
  std::vector<Node> from_sources = terminals.sources;
  std::vector<Node> to_sinks = terminals.sinks;
  const bool forwards = small_side != Role::sink;
  const bool backwards = small_side != Role::source;
  for (std::size_t i = 0;
       (!forwards || i < from_sources.size()) && (!backwards || i < to_sinks.size()); ++i) {
    if ((forwards && !spread(from_sources[i], Side::source, from_sources)) ||
        (backwards && !spread(to_sinks[i], Side::sink, to_sinks))) {
      return "a path from a source to a sink avoids the cut";
    }
  }
  return std::nullopt;
}

/// Claims the node's unclaimed neighbours for its side. Returns false on meeting the other side.
bool CertificateChecker::spread(Node node, Side side, std::vector<Node>& reached) {
  for (const Dart out : network_.darts_from(node)) {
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
  return CertificateChecker(network).find_violation(terminals, solution);
}

void require_solution(const Network& network, const Terminals& terminals,
                      const Solution& solution) {
  if (const auto violation = find_violation(network, terminals, solution)) {
    throw Error(Fault::bad_input,
                "the solution is not one for this network and these terminals: " + *violation);
  }
}

}  // namespace planar
