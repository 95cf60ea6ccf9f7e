#include "evacuation/nested_areas.hpp"

#include <algorithm>
#include <numeric>

#include "geo/box_index.hpp"

namespace planarflow {
namespace {

constexpr FindingKind overlapping_areas{
    "overlapping_areas", "areas of the population overlap, so some people may be counted twice",
    "Keep one level, such as the wards without their town, and each area once"};

/// Where the outline crosses the parallel at y, from west to east. The inside lies between the
/// first and the second, the third and the fourth, and so on.
std::vector<double> crossings_at(const Polygon& rings, double y) {
  std::vector<double> crossings;
  for (const Polyline& ring : rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point from = ring[i];
      const Point to = ring[(i + 1) % ring.size()];
      if ((from.y < y) != (to.y < y))
        crossings.push_back(std::lerp(from.x, to.x, (y - from.y) / (to.y - from.y)));
    }
  }
  std::ranges::sort(crossings);
  return crossings;
}

/// The middle of its widest stretch at half its height. Nothing if it has no width there.
std::optional<Point> point_well_inside(const Polygon& rings) {
  const double y = bounding_box(rings.front()).centre().y;
  const std::vector<double> crossings = crossings_at(rings, y);
  std::optional<Point> middle;
  double widest = 0;
  for (std::size_t i = 1; i < crossings.size(); i += 2) {
    if (crossings[i] - crossings[i - 1] <= widest) continue;
    widest = crossings[i] - crossings[i - 1];
    middle = {std::midpoint(crossings[i - 1], crossings[i]), y};
  }
  return middle;
}

bool encloses(const Polygon& rings, Point point) {
  const std::vector<double> crossings = crossings_at(rings, point.y);
  return (std::ranges::lower_bound(crossings, point.x) - crossings.begin()) % 2 == 1;
}

}  // namespace

void NestedAreas::add(Polygon rings, std::string place) {
  areas_.push_back({std::move(rings), std::move(place)});
}

void NestedAreas::report(Findings& findings) const {
  std::vector<Box> boxes;
  boxes.reserve(areas_.size());
  for (const Area& area : areas_) boxes.push_back(bounding_box(area.rings.front()));
  const BoxIndex index(boxes);
  for (const Area& area : areas_) {
    const std::optional<Point> middle = point_well_inside(area.rings);
    if (!middle) continue;
    for (const std::uint32_t near : index.touching({*middle, *middle})) {
      const Area& other = areas_[near];
      if (other.place == area.place || !encloses(other.rings, *middle)) continue;
      findings.add(overlapping_areas, fmt::format("{} and {}", area.place, other.place), middle);
      return;
    }
  }
}

}  // namespace planarflow
