#include "core/map/projection.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "node_index.hpp"

namespace planarflow {
namespace {

constexpr double earth_radius = 6'378'137;
constexpr double radians_per_degree = std::numbers::pi / 180;
constexpr double highest_latitude = 85;

}  // namespace

Projection::Projection(const Dataset& dataset) {
  if (dataset.drawing().empty()) {
    fail(
        "{}: has no coordinates, so there is no map. Give each node a position, or write tables "
        "with -o",
        dataset.input);
  }
  const Crs& crs = dataset.crs;
  if (!crs.known()) return;
  if (!crs.geographic) {
    metres_per_unit_ = crs.metres_per_unit;
    to_degrees_ = Transformation::between(crs.definition, Crs::wgs84().definition);
    if (!to_degrees_) return;
  }
  is_geographic_ = crs.geographic;
  const planar::Rectangle extent = extent_of(dataset.prepared);
  const Box box{extent.low, extent.high};
  const auto is_on_map = [&](Point point) { return std::abs(degrees(point).y) < highest_latitude; };
  mercator_ =
      crs.geographic || (is_on_map(box.low) && is_on_map(box.high) && is_on_map(box.centre()));
  if (!mercator_) return;
  central_longitude_ = degrees(dataset.drawing().position(Node{0})).x;
}

double Projection::metres_per_unit(Point at) const {
  return mercator_ ? 1 / std::cosh(at.y / earth_radius) : metres_per_unit_;
}

Point Projection::degrees(Point point) const {
  if (to_degrees_) to_degrees_->apply({&point, 1});
  return point;
}

Point Projection::project(Point point) const {
  if (!mercator_) return point;
  const Point place = degrees(point);
  const double longitude = place.x - 360 * std::round((place.x - central_longitude_) / 360);
  const double sine =
      std::sin(std::clamp(place.y, -highest_latitude, highest_latitude) * radians_per_degree);
  return {earth_radius * longitude * radians_per_degree,
          earth_radius / 2 * std::log((1 + sine) / (1 - sine))};
}

Polyline Projection::project(Polyline points) const {
  for (Point& point : points) point = project(point);
  return points;
}

Box Projection::around(const Box& box) const {
  const auto [low, high] = box;
  if (!is_geographic_) {
    return bounding_box(std::array{project(low), project(high), project(Point{low.x, high.y}),
                                   project(Point{high.x, low.y})});
  }
  Box projected = bounding_box(std::array{project(low), project(high)});
  if (high.x - low.x < 180) return projected;
  projected.low.x = earth_radius * (central_longitude_ - 180) * radians_per_degree;
  projected.high.x = earth_radius * (central_longitude_ + 180) * radians_per_degree;
  return projected;
}

}  // namespace planarflow
