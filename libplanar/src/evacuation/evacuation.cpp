#include "planar/evacuation.hpp"

#include <algorithm>
#include <numeric>

#include "derived/steps.hpp"
#include "evacuation/clearance_search.hpp"
#include "evacuation/pockets.hpp"
#include "evacuation/static_cuts.hpp"
#include "network/overflow.hpp"
#include "planar/error.hpp"

namespace planar {
namespace {

using over_time::EvacuationGraph;
using over_time::GroupAmounts;

GroupAmounts limits_of(const std::vector<TerminalGroup>& groups) {
  GroupAmounts limits;
  for (const TerminalGroup& group : groups) limits.push_back(group.limit);
  return limits;
}

WideCapacity checked_total(std::span<const std::int64_t> numbers) {
  if (std::ranges::any_of(numbers, [](std::int64_t number) { return number < 0; }))
    throw Error(Fault::bad_input, "a travel time, a number of vehicles or a room is negative");
  return std::accumulate(numbers.begin(), numbers.end(), WideCapacity{0});
}

void check_numbers(const EvacuationProblem& problem, const EvacuationOptions& options) {
  const GroupAmounts vehicles = limits_of(problem.roads.terminals.sources);
  if (problem.travel_times.size() != problem.roads.prepared.network().dart_count() ||
      problem.period <= 0 || std::ranges::count(vehicles, unlimited) > 0)
    throw Error(Fault::bad_input,
                "give each dart a time, each source a limit, and a period above 0");
  if (options.percent < 0 || options.percent > 100 || options.gap < 0 || options.gap > max_time ||
      !(options.relative_gap >= 0 && options.relative_gap <= 0.5))
    throw Error(Fault::bad_usage, "the percent must be from 0 to 100, and a gap from 0 to a half");
  checked_total(limits_of(problem.roads.terminals.sinks));
  if (checked_total(problem.travel_times) > max_time ||
      checked_total(vehicles) > max_total_capacity / 2)
    throw Error(Fault::too_large, "the travel times or the vehicles are too large to add up");
}

/// Finds who can be safe at all, and takes the vehicles without a route away.
Evacuation goals_of(const Problem& roads, const EvacuationGraph& routes, int percent,
                    GroupAmounts& vehicles, const GroupAmounts& rooms) {
  auto [count, proof] = place_everyone(routes, vehicles, rooms);
  Evacuation result{with_contraflow(roads.prepared, roads.contraflow).prepared(), routes.routes(),
                    std::move(proof)};
  for (const Group source : vehicles.ids()) {
    if (!result.has_route[source]) vehicles[source] = 0;
  }
  result.all.vehicles = count;
  result.most.vehicles = static_cast<Capacity>((WideCapacity{count} * percent + 99) / 100);
  for (Clearance* goal : {&result.all, &result.most}) {
    goal->is_narrow = goal->vehicles == 0;
    goal->at_most = goal->is_narrow ? 0 : max_time;
  }
  return result;
}

}  // namespace

Evacuation evacuate(const EvacuationProblem& problem, const EvacuationOptions& options) {
  check_numbers(problem, options);
  const Problem& roads = problem.roads;
  GroupAmounts vehicles = limits_of(roads.terminals.sources);
  const GroupAmounts rooms = limits_of(roads.terminals.sinks);
  const EvacuationGraph whole(roads, problem.travel_times, roads.terminals.node_limits);
  // Only a node with a limit lets that graph break a turn rule.
  Evacuation result =
      roads.terminals.node_limits.empty()
          ? goals_of(roads, whole, options.percent, vehicles, rooms)
          : goals_of(roads, EvacuationGraph::of_routes(roads), options.percent, vehicles, rooms);
  result.request = {options.percent, options.gap, options.relative_gap};

  over_time::ProgressReporter progress(options, whole, problem.period, result);
  progress.report_partial(0, 0, vehicles, rooms);
  const auto pockets_of = [&](const GroupAmounts& amounts) {
    return worst_pockets(whole, amounts, rooms, options.pockets, [&] { progress.report(); });
  };
  const bool lacks_room = result.all.vehicles < std::reduce(vehicles.begin(), vehicles.end());
  if (!lacks_room) result.pockets = pockets_of(vehicles);
  over_time::ClearanceSearch(problem, options, whole, vehicles, rooms, result, progress).run();
  if (lacks_room) {
    GroupAmounts moved(vehicles.size());
    for (const Schedule::Convoy& convoy : result.all.schedule.convoys)
      moved[convoy.source] += convoy.vehicles;
    result.pockets = pockets_of(moved);
  }

  if (const std::optional<std::string> fault = find_violation(problem, result)) {
    throw Error(Fault::failed_check, "the evacuation failed its check: " + *fault +
                                         ". This is a defect in planarflow; please report it");
  }
  return result;
}

}  // namespace planar
