#include "core/map/projection.hpp"

#include <cmath>
#include <numbers>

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
  const Box box = bounding_box(dataset.drawing().positions());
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

std::vector<Point> Projection::project(std::span<const Point> points) const {
  std::vector<Point> projected(points.begin(), points.end());
  if (!mercator_) return projected;
  for (Point& point : projected) {
    const Point place = degrees(point);
    const double longitude = central_longitude_ + std::remainder(place.x - central_longitude_, 360);
    const double latitude = std::clamp(place.y, -highest_latitude, highest_latitude);
    point = {earth_radius * longitude * radians_per_degree,
             earth_radius * std::asinh(std::tan(latitude * radians_per_degree))};
  }
  return projected;
}

}  // namespace planarflow
