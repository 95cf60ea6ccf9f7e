#include <algorithm>
#include <cmath>

#include "evacuation/edge_lengths.hpp"
#include "evacuation/road_kinds.hpp"
#include "planarflow/timing.hpp"

namespace planarflow {

RoadSpace road_space(const Dataset& dataset, std::span<const Edge> edges) {
  constexpr double usual_rate = 1800;
  constexpr double most_lanes = 12;
  constexpr double rounding = 0.05;
  const RoadKindLookup kinds(dataset);
  const EdgeLengths lengths(dataset);
  const double scale = std::pow(10, dataset.decimals);
  RoadSpace space;
  for (const Edge edge : edges) {
    const double rate = scale * kinds.rate(edge).value_or(usual_rate);
    space.metres.insert(space.metres.end(), 2, lengths.metres(edge).value_or(NAN));
    for (const Dart dart : {forward_dart(edge), backward_dart(edge)}) {
      const double needed = static_cast<double>(dataset.network().capacity(dart)) / rate;
      space.lanes.push_back(
          needed == 0 ? 0 : std::clamp(std::ceil(needed - rounding), 1.0, most_lanes));
    }
  }
  return space;
}

}  // namespace planarflow
