#include "evacuation/rule_relaxation.hpp"

#include <algorithm>
#include <map>

#include "network/overflow.hpp"

namespace planar::over_time {
namespace {

/// The graph is refined everywhere once this many schedules have broken a rule, or once one has
/// overfilled more than `few_edges` edges.
constexpr int most_refinements = 3;
constexpr std::size_t few_edges = 10;

/// Cuts the capacities of the arcs down to shares of an amount. Each keeps a little, even if no
/// route has needed it yet, and all together a little less than the amount, which makes up for
/// rounding.
void divide(double amount, std::span<const std::pair<Arc, double>> claims,
            IdVector<Arc, Capacity>& capacities) {
  constexpr double least_share = 0.002;
  double total = 0;
  for (const auto& [arc, weight] : claims) total += weight;
  const double least = total > 0 ? total * least_share : 1;
  total += least * static_cast<double>(claims.size());
  for (const auto& [arc, weight] : claims) {
    const double share = amount * (weight + least) / total * (1 - 1e-9);
    if (share < static_cast<double>(capacities[arc]))
      capacities[arc] = static_cast<Capacity>(share);
  }
}

WideCapacity lanes_of(const Network& network, Edge edge) {
  return WideCapacity{network.capacity(forward_dart(edge))} + network.capacity(backward_dart(edge));
}

}  // namespace

RuleRelaxation::RuleRelaxation(const EvacuationProblem& problem, const EvacuationGraph& whole)
    : problem_(problem),
      network_(problem.roads.prepared.network()),
      whole_(whole),
      has_contraflow_(network_.edge_count()),
      held_limits_(problem.roads.terminals.node_limits) {
  for (const Edge edge : problem.roads.contraflow) has_contraflow_[edge] = true;
}

IdVector<Arc, Capacity> RuleRelaxation::capacities(const EvacuationGraph& graph, Time step,
                                                   const IdVector<Dart, double>& importance) const {
  using Claim = std::pair<Arc, double>;
  IdVector<Arc, Capacity> capacities;
  for (const Arc arc : graph.arcs()) {
    const Capacity rate = graph[arc].capacity;
    const WideCapacity vehicles =
        rate == unlimited ? rate : WideCapacity{rate} * step / problem_.period;
    capacities.push_back(static_cast<Capacity>(std::min<WideCapacity>(vehicles, unlimited)));
  }
  if (!divides()) return capacities;

  const auto on_edge = group_by_key<Edge, Claim>(network_.edge_count(), [&](auto emit) {
    for (const Arc arc : graph.arcs()) {
      if (const Dart dart = graph[arc].dart; dart != none<Dart>)
        emit(edge_of(dart), {arc, importance[dart]});
    }
  });
  const auto leaving = group_by_key<Node, Claim>(network_.node_count(), [&](auto emit) {
    for (const Arc arc : graph.arcs()) {
      const EvacuationGraph::ArcData& data = graph[arc];
      if (data.dart != none<Dart>) emit(network_.tail(data.dart), {arc, importance[data.dart]});
      if (data.dart == none<Dart> && graph.is_inner(data.tail) && graph.is_sink(data.head))
        emit(data.end, {arc, ending_at(data.end, importance)});
    }
  });
  const double periods = static_cast<double>(step) / static_cast<double>(problem_.period);
  for (const Edge edge : divided_lanes_)
    divide(periods * static_cast<double>(lanes_of(network_, edge)), on_edge[edge], capacities);
  for (const auto [node, limit] : divided_limits_)
    divide(periods * static_cast<double>(limit), leaving[node], capacities);
  return capacities;
}

double RuleRelaxation::ending_at(Node node, const IdVector<Dart, double>& importance) const {
  double balance = 0;
  for (const Dart dart : network_.darts_from(node))
    balance += importance[reverse(dart)] - importance[dart];
  return std::max(balance, 0.0);
}

bool RuleRelaxation::enforce(const Violations& violations, Dividing dividing) {
  const auto& [nodes, edges] = violations;
  if (nodes.empty() && edges.empty()) return false;
  if (!edges.empty() && dividing == Dividing::postponed) return true;
  divided_lanes_.insert(divided_lanes_.end(), edges.begin(), edges.end());
  const bool is_widespread = ++refinements_ >= most_refinements || edges.size() > few_edges;
  IdVector<Node, bool> is_blamed(network_.node_count(),
                                 is_widespread && !problem_.roads.turns.empty());
  if (is_blamed.front()) {
    divided_lanes_ = problem_.roads.contraflow;
    // A sink's limit is mostly for those who end there, so it is divided only if a rule is broken
    // at its node.
    for (const TerminalGroup& sink : problem_.roads.terminals.sinks) {
      for (const Node node : sink.nodes) is_blamed[node] = false;
    }
  }
  for (const Node node : nodes) is_blamed[node] = true;
  const auto must_divide = [&](const NodeLimit& limit) {
    return limit.capacity > 0 && is_blamed[limit.node];
  };
  std::ranges::copy_if(held_limits_, std::back_inserter(divided_limits_), must_divide);
  if (std::erase_if(held_limits_, must_divide) > 0)
    refined_.emplace(problem_.roads, problem_.travel_times, held_limits_);
  return true;
}

std::vector<Node> RuleRelaxation::wrong_turns(const Schedule& schedule) const {
  if (problem_.roads.turns.empty() || held_limits_.empty()) return {};
  IdVector<Node, bool> is_wrong(network_.node_count());
  for (const Schedule::Convoy& convoy : schedule.convoys) {
    const auto legs = schedule.legs_of(convoy);
    for (std::size_t i = 1; i < legs.size(); ++i) {
      if (!problem_.roads.turns.allows(legs[i - 1].dart, legs[i].dart))
        is_wrong[network_.tail(legs[i].dart)] = true;
    }
  }
  std::vector<Node> nodes;
  for (const Node node : network_.nodes()) {
    if (is_wrong[node]) nodes.push_back(node);
  }
  return nodes;
}

// Each direction alone fits, so an edge can be overfilled only where a step of each overlaps.
std::vector<Edge> RuleRelaxation::overfilled_lanes(const Schedule& schedule) const {
  if (problem_.roads.contraflow.empty()) return {};
  IdVector<Dart, bool> is_used(network_.dart_count());
  for (const Schedule::Leg& leg : schedule.legs) is_used[leg.dart] = true;
  std::map<std::pair<Dart, Time>, Capacity> entering;
  for (const Schedule::Convoy& convoy : schedule.convoys) {
    for (const auto [dart, start] : schedule.legs_of(convoy)) {
      if (has_contraflow_[edge_of(dart)] && is_used[reverse(dart)])
        entering[{dart, start}] += convoy.vehicles;
    }
  }
  std::vector<Edge> edges;
  for (const auto& [entry, vehicles] : entering) {
    const auto [dart, start] = entry;
    const auto oncoming = entering.lower_bound({reverse(dart), start});
    if (oncoming == entering.end() ||
        oncoming->first >= std::pair(reverse(dart), start + schedule.step))
      continue;
    const WideCapacity lanes = lanes_of(network_, edge_of(dart));
    if (WideCapacity{vehicles + oncoming->second} * problem_.period > lanes * schedule.step)
      edges.push_back(edge_of(dart));
  }
  return edges;
}

}  // namespace planar::over_time
