#include "build/headings.hpp"

#include <cmath>
#include <numbers>

namespace planarflow {
namespace {

constexpr double degrees_per_radian = 180 / std::numbers::pi;

}  // namespace

Point first_step(Point start, std::span<const Point> bends, Point end, bool along) {
  for (std::size_t i = 0; i < bends.size(); ++i) {
    const Point bend = bends[along ? i : bends.size() - 1 - i];
    if (bend != start) return bend;
  }
  return end;
}

double degrees_turned(Point from, Point at, Point to, planar::Coordinates coordinates) {
  if (from == at || to == at) return 0;
  const auto step = [&](Point start, Point end) {
    if (coordinates == planar::Coordinates::cartesian)
      return Point{end.x - start.x, end.y - start.y};
    return Point{std::remainder(end.x - start.x, 360) * std::cos(at.y / degrees_per_radian),
                 end.y - start.y};
  };
  const Point in = step(from, at);
  const Point out = step(at, to);
  return degrees_per_radian * std::atan2(in.x * out.y - in.y * out.x, in.x * out.x + in.y * out.y);
}

}  // namespace planarflow
