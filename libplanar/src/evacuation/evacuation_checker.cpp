// The certificate of an evacuation. The numbers are checked first, so that no later step can
// overflow or leave an array.
#include <algorithm>
#include <functional>

#include "evacuation/checker/checks.hpp"

namespace planar {
namespace evacuation_checks {
namespace {

bool has_known_ids(const Problem& roads) {
  const Network& network = roads.prepared.network();
  const auto is_node = [&](Node node) { return index_of(node) < network.node_count(); };
  const auto is_edge = [&](Edge edge) { return index_of(edge) < network.edge_count(); };
  const auto has_nodes = [&](const TerminalGroup& group) {
    return std::ranges::all_of(group.nodes, is_node);
  };
  return std::ranges::all_of(roads.terminals.sources, has_nodes) &&
         std::ranges::all_of(roads.terminals.sinks, has_nodes) &&
         std::ranges::all_of(roads.terminals.node_limits, is_node, &NodeLimit::node) &&
         std::ranges::all_of(roads.contraflow, is_edge) && roads.turns.fits(network);
}

/// Whether none of the numbers is negative, and their sum is at most `most`.
template <class Range, class Number = std::identity>
bool adds_up_within(const Range& range, WideCapacity most, Number number_of = {}) {
  for (const auto& item : range) {
    const std::int64_t number = std::invoke(number_of, item);
    most -= number;
    if (number < 0 || most < 0) return false;
  }
  return true;
}

}  // namespace

Finding check_problem(const EvacuationProblem& problem) {
  const LimitedTerminals& terminals = problem.roads.terminals;
  if (!has_known_ids(problem.roads) ||
      problem.travel_times.size() != problem.roads.prepared.network().dart_count())
    return "the problem does not fit its network";
  const auto is_negative = [](Capacity limit) { return limit < 0; };
  if (problem.period <= 0 || !adds_up_within(problem.travel_times, max_time) ||
      !adds_up_within(terminals.sources, max_total_capacity, &TerminalGroup::limit) ||
      std::ranges::any_of(terminals.sinks, is_negative, &TerminalGroup::limit) ||
      std::ranges::any_of(terminals.node_limits, is_negative, &NodeLimit::capacity))
    return "a number of the problem is out of range";
  return std::nullopt;
}

Finding check_network(const Network& given, const Resources& resources, const Network& used) {
  bool is_alike =
      used.node_count() == given.node_count() && used.dart_count() == given.dart_count();
  for (const Dart dart : given.darts()) {
    is_alike = is_alike && used.head(dart) == given.head(dart) &&
               used.capacity(dart) == resources.rate(resources.of(dart));
  }
  if (!is_alike) return "the network is not the problem's, with its contraflow";
  return std::nullopt;
}

/// A relative gap is a real number, so it counts as met within its own precision.
bool is_within_gap(Time width, Time size, const Evacuation::Request& request) {
  constexpr double precision = 1e-12;
  return width <= std::max<Time>(request.gap, 1) ||
         static_cast<double>(width) <=
             (request.relative_gap + precision) * static_cast<double>(size);
}

namespace {

bool is_well_formed(const Clearance& goal) {
  return goal.vehicles >= 0 && 0 <= goal.at_least && goal.at_least <= goal.at_most &&
         goal.at_most <= max_time;
}

Finding check_clearance(const EvacuationProblem& problem, const Resources& resources,
                        const Clearance& goal, const Evacuation::Request& request) {
  if (Finding fault = check_lower_bound(problem, resources, goal)) return fault;
  if (goal.is_narrow && !is_within_gap(goal.at_most - goal.at_least, goal.at_most, request))
    return "the bounds are not as narrow as they say";
  return std::nullopt;
}

Finding check_evacuation(const EvacuationProblem& problem, const Evacuation& evacuation) {
  if (Finding fault = check_problem(problem)) return fault;
  const Problem& roads = problem.roads;
  const Resources resources(roads);
  if (!is_well_formed(evacuation.all) || !is_well_formed(evacuation.most))
    return "a clearance is malformed";
  if (Finding fault = check_upper_bounds(problem, resources, evacuation)) return fault;
  for (const Clearance* goal : {&evacuation.all, &evacuation.most}) {
    if (Finding fault = check_clearance(problem, resources, *goal, evacuation.request))
      return fault;
  }
  if (Finding fault =
          check_stranding(problem, resources, evacuation.stranding, evacuation.all.vehicles))
    return fault;
  const WideCapacity hundredfold =
      WideCapacity{evacuation.all.vehicles} * evacuation.request.percent;
  if (evacuation.most.vehicles != (hundredfold + 99) / 100)
    return "most of the vehicles are not the share that was asked for";
  if (Finding fault = check_routes(roads, resources, evacuation.has_route)) return fault;
  IdVector<Group, Capacity> sent(roads.terminals.sources.size());
  for (const Schedule::Convoy& convoy : evacuation.all.schedule.convoys)
    sent[convoy.source] += convoy.vehicles;
  if (Finding fault =
          check_pockets(roads, resources, evacuation.pockets, sent, evacuation.all.vehicles))
    return fault;
  return check_network(roads.prepared.network(), resources, evacuation.prepared.network());
}

}  // namespace
}  // namespace evacuation_checks

std::optional<std::string> find_violation(const EvacuationProblem& problem,
                                          const Evacuation& evacuation) {
  return evacuation_checks::check_evacuation(problem, evacuation);
}

}  // namespace planar
