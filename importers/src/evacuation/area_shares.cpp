#include "evacuation/area_shares.hpp"

#include <algorithm>

namespace planarflow {
namespace {

/// The part of a ring inside a box has the area of the ring with all its points clamped to the
/// box, once it has a corner wherever it crosses the line of a side.
Polyline clamped_to(const Box& box, Polyline ring) {
  for (const auto& [axis, side] :
       {std::pair(&Point::x, box.low.x), std::pair(&Point::x, box.high.x),
        std::pair(&Point::y, box.low.y), std::pair(&Point::y, box.high.y)}) {
    Polyline cut;
    for (Point last = ring.back(); const Point point : ring) {
      if ((last.*axis < side) != (point.*axis < side)) {
        const double share = (side - last.*axis) / (point.*axis - last.*axis);
        cut.push_back({std::lerp(last.x, point.x, share), std::lerp(last.y, point.y, share)});
      }
      cut.push_back(last = point);
    }
    ring = std::move(cut);
  }
  for (Point& point : ring)
    point = {std::clamp(point.x, box.low.x, box.high.x),
             std::clamp(point.y, box.low.y, box.high.y)};
  return ring;
}

double area_of(const Polyline& ring) {
  const Point first = ring.front();
  double twice = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) {
    twice += (ring[i - 1].x - first.x) * (ring[i].y - first.y) -
             (ring[i - 1].y - first.y) * (ring[i].x - first.x);
  }
  return std::abs(twice) / 2;
}

}  // namespace

std::optional<Box> common_part(const Box& one, const Box& other) {
  const Box both{{std::max(one.low.x, other.low.x), std::max(one.low.y, other.low.y)},
                 {std::min(one.high.x, other.high.x), std::min(one.high.y, other.high.y)}};
  return both.low.x <= both.high.x && both.low.y <= both.high.y ? std::optional(both)
                                                                : std::nullopt;
}

double area_within(const Polygon& rings, const std::optional<Box>& box) {
  double area = 0;
  for (const Polyline& ring : rings) {
    if (box && !ring.empty())
      area += (&ring == rings.data() ? 1 : -1) * area_of(clamped_to(*box, ring));
  }
  return std::max(area, 0.0);
}

std::vector<Point> points_across(const Polygon& rings, const Box& window,
                                 const std::optional<Box>& except, double metres, const Crs& crs) {
  constexpr double most_lines = 32;
  const auto lines_up_to = [&](Point corner) {
    return static_cast<int>(
        std::clamp(std::round(crs.metres(window.low, corner) / metres), 1.0, most_lines));
  };
  const int columns = lines_up_to({window.high.x, window.low.y});
  const int rows = lines_up_to({window.low.x, window.high.y});
  if (columns * rows == 1) return {window.centre()};

  const auto counts = [&](Point point) {
    return window.contains(point) && !(except && except->contains(point));
  };
  const PreparedPolygon polygon(rings);
  std::vector<Point> points;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const Point point{std::lerp(window.low.x, window.high.x, (column + 0.5) / columns),
                        std::lerp(window.low.y, window.high.y, (row + 0.5) / rows)};
      if (counts(point) && polygon.covers(point)) points.push_back(point);
    }
  }
  // A strip may pass between all of them.
  if (points.empty())
    std::ranges::copy_if(clamped_to(window, rings.front()), std::back_inserter(points), counts);
  if (points.empty()) points.push_back(window.centre());
  return points;
}

}  // namespace planarflow
