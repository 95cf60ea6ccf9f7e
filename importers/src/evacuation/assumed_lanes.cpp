#include "planarflow/assumed_lanes.hpp"

#include <algorithm>
#include <cmath>

#include "evacuation/road_kinds.hpp"

namespace planarflow {

std::vector<Capacity> capacities_with(const Dataset& dataset, OneLane change) {
  const planar::Network& network = dataset.network();
  const RoadKindLookup kinds(dataset);
  std::vector<Capacity> capacities(network.capacities().begin(), network.capacities().end());
  for (const Dart dart : network.darts()) {
    Capacity& capacity = capacities[index_of(dart)];
    if (!dataset.assumed(dart) || capacity == 0 || capacity == planar::unlimited) continue;
    const double lanes = kinds.default_lanes(edge_of(dart));
    const bool can_share = !dataset.counts_trains() && network.capacity(reverse(dart)) > 0;
    const double fewest = std::min(lanes, can_share ? 0.5 : 1);
    const double other = change == OneLane::more ? lanes + 1 : std::max(lanes - 1, fewest);
    capacity = std::llround(std::min<long double>(
        static_cast<long double>(capacity) * other / lanes, planar::max_total_capacity));
  }
  return capacities;
}

}  // namespace planarflow
