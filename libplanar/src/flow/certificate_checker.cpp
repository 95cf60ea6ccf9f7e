#include "flow/certificate_checker.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "planar/certificate.hpp"
#include "planar/error.hpp"

namespace planar {

CertificateChecker::CertificateChecker(const Network& network)
    : network_(network),
      net_outflow_(network.node_count()),
      carries_flow_(network.edge_count()),
      cut_checker_(network) {}

std::optional<std::string> CertificateChecker::find_violation(const NodeSet& sources,
                                                              const NodeSet& sinks,
                                                              const Solution& solution,
                                                              Role small_side) {
  if (std::exchange(is_dirty_, true)) {
    net_outflow_ = ZeroedArray<Node, Capacity>(network_.node_count());
    carries_flow_ = ZeroedArray<Edge, std::uint8_t>(network_.edge_count());
  }
  if (auto violation = check_flow(sources, sinks, solution)) return violation;
  is_dirty_ = false;
  return cut_checker_.find_violation(sources, sinks, solution, small_side);
}

/// A flow that passes leaves the arrays as it found them.
std::optional<std::string> CertificateChecker::check_flow(const NodeSet& sources,
                                                          const NodeSet& sinks,
                                                          const Solution& solution) {
  // Each edge counts once and within its bounded capacity, so the overflow contract covers all
  // sums.
  for (const auto [dart, amount] : solution.flow) {
    if (index_of(dart) >= network_.dart_count()) return "a flow is on no edge";
    const Edge edge = edge_of(dart);
    if (std::exchange(carries_flow_[edge], 1) != 0)
      return fmt::format("edge {} has two flows", index_of(edge));
    if (amount < 0 || amount > network_.bounded_capacity(dart)) {
      return fmt::format("the flow {} on edge {} is outside its capacity", amount, index_of(edge));
    }
    net_outflow_[network_.tail(dart)] += amount;
    net_outflow_[network_.head(dart)] -= amount;
  }
  Capacity leaving_sources = 0;
  for (const auto [dart, amount] : solution.flow) {
    carries_flow_[edge_of(dart)] = 0;
    for (const Node node : {network_.tail(dart), network_.head(dart)}) {
      const Capacity net = std::exchange(net_outflow_[node], 0);
      if (net == 0 || sinks.contains(node)) continue;
      if (!sources.contains(node))
        return fmt::format("flow is not conserved at node {}", index_of(node));
      leaving_sources += net;
    }
  }
  if (leaving_sources != solution.value) {
    return fmt::format("the sources send {}, not the value {}", leaving_sources, solution.value);
  }
  return std::nullopt;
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
