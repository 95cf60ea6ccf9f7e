#include "questions/critical/trip_ranking.hpp"

#include <algorithm>

#include "questions/critical/candidates.hpp"
#include "stopwatch.hpp"

namespace planarflow {

TripRanking rank_for_trips(const Arguments& arguments, Run& run) {
  TripStudy study(arguments, run);
  const planar::Stopwatch stopwatch;
  const Candidates candidates(arguments, run, study.warnings);
  std::vector<std::vector<Edge>> roads = candidates.open_in(study.dataset);
  planar::Closures closures = close_each(study.problem, roads, {.progress = trip_progress(run)});
  const std::int64_t without_route = study.trips_of(closures.reserve.without_route);
  TripRanking ranking{{std::move(study), std::move(closures.reserve), run}, without_route};
  ranking.among = candidates.words();
  for (std::size_t road = 0; road < roads.size(); ++road)
    ranking.roads.push_back({std::move(roads[road]), closures.of_roads[road]});
  std::ranges::stable_sort(ranking.roads, {}, [](const TripRanking::Road& road) {
    return std::pair(-road.closure.trips_without_route, road.closure.multiplier.at_most);
  });
  const auto is_wide = [](const auto& road) { return !road.closure.multiplier.are_close(); };
  if (const auto wide = std::ranges::count_if(ranking.roads, is_wide); wide > 0) {
    ranking.open.study.warnings.push_back(
        fmt::format("the bounds are wider than 0.1% for {} of the roads. They hold, but the search "
                    "got no further",
                    wide));
  }
  ranking.open.seconds = stopwatch.seconds();
  return ranking;
}

}  // namespace planarflow
