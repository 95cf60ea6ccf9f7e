#include "planar/timed_evacuation.hpp"

#include "evacuation/pockets.hpp"
#include "evacuation/problem_checks.hpp"
#include "evacuation/static_cuts.hpp"
#include "evacuation/timed/rescue_search.hpp"
#include "evacuation/timed/spare_search.hpp"
#include "evacuation/timed/stream_writer.hpp"
#include "local_evacuation.hpp"

namespace planar {

TimedEvacuation evacuate_in_time(const TimedProblem& problem, const TimedOptions& options) {
  using namespace over_time;
  check_numbers(problem, options);
  check_timing(problem);
  const Problem& roads = problem.roads;
  const GroupAmounts vehicles = limits_of(roads.terminals.sources);
  Demand everyone{vehicles, vehicles, limits_of(roads.terminals.sinks)};
  const EvacuationGraph whole(roads, problem.travel_times, roads.terminals.node_limits);
  // Only a node with a limit lets that graph break a turn rule.
  std::optional<EvacuationGraph> exact;
  const EvacuationGraph& routes =
      roads.terminals.node_limits.empty()
          ? whole
          : exact.emplace(EvacuationGraph::of_routes(roads, problem.travel_times));
  auto [placed, stranding] = place_everyone(routes, vehicles, everyone.rooms);
  TimedEvacuation result{.prepared = with_lanes_shared(roads),
                         .has_route = routes.routes(),
                         .placed = placed,
                         .stranding = std::move(stranding),
                         .request = {options.percent, options.gap, options.relative_gap},
                         .vehicle_gap = options.vehicle_gap};
  for (const Group source : vehicles.ids()) {
    if (!result.has_route[source]) everyone.leaving[source] = 0;
  }

  const Timetable timetable(problem);
  const Escapes escapes(routes, timetable, Timetable::far, {}, {});
  for (const Group source : vehicles.ids()) {
    const Time until = escapes.until[routes.source_vertex(source)];
    result.last_chance.push_back(until > Timetable::far / 2 ? never : std::max(until, -max_time));
  }
  RescueSearch(problem, options, whole, routes, timetable, everyone, result).run();
  result.pockets = worst_pockets(whole, vehicles_by_source(*result.all.flow, vehicles.size()),
                                 everyone.rooms, options.pockets, [&] {
                                   if (options.progress) options.progress({.is_about_spare = true});
                                 });

  const Time usual =
      std::max(result.all.at_most, time_when_ready(problem.timing, everyone.leaving, 1));
  result.spare = SpareSearch(problem, options, whole, routes, timetable, everyone, placed, usual)
                     .run(result.stats);
  throw_if_failed(find_violation(problem, result));
  return result;
}

}  // namespace planar
