// What the closing of each road does to a whole trip table.
#pragma once

#include "questions/reserve/reserve.hpp"

namespace planarflow {

struct TripRanking {
  /// All edges with one id.
  struct Road {
    std::vector<Edge> edges;
    planar::Closure closure;
  };

  /// The trips that have a route until the road closes.
  std::int64_t trips_cut_off(const Road& road) const {
    return road.closure.trips_without_route - trips_without_route;
  }
  /// Whether the bounds prove that the other trips' multiplier falls.
  bool lowers_multiplier(const Road& road) const {
    return road.closure.multiplier.at_most < open.reserve.multiplier.at_least;
  }

  ReserveAnswer open;
  std::int64_t trips_without_route = 0;  ///< With all roads open.
  /// By falling trips without a route, and then by rising multiplier.
  std::vector<Road> roads = {};
  std::string among = {};  ///< As `Ranking` has it.
};

TripRanking rank_for_trips(const Arguments& arguments, Run& run);

extern const LayerType closures_type;
/// It refers to the ranking.
Result result_of(const TripRanking& ranking);

}  // namespace planarflow
