#include "planar/evacuation.hpp"

#include <algorithm>
#include <numeric>

#include "derived/steps.hpp"
#include "evacuation/clearance_search.hpp"
#include "evacuation/pockets.hpp"
#include "evacuation/problem_checks.hpp"
#include "evacuation/static_cuts.hpp"
#include "network/overflow.hpp"

namespace planar {
namespace {

using over_time::EvacuationGraph;
using over_time::GroupAmounts;
using over_time::limits_of;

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
  over_time::check_numbers(problem, options);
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

  over_time::throw_if_failed(find_violation(problem, result));
  return result;
}

}  // namespace planar
