#include "geo/measured_line.hpp"

#include <algorithm>

namespace planarflow {

MeasuredLine::MeasuredLine(Polyline points, const Crs& crs)
    : points_(std::move(points)), metres_{0} {
  for (std::size_t i = 1; i < points_.size(); ++i)
    metres_.push_back(metres_.back() + crs.metres(points_[i - 1], points_[i]));
}

std::pair<planar::Point, std::size_t> MeasuredLine::at(double position) const {
  constexpr double tolerance = 0.5;
  const double metres = position * metres_.back();
  const std::size_t after = std::ranges::upper_bound(metres_, metres) - metres_.begin();
  if (after == 0) return {points_.front(), 1};
  if (after == points_.size()) return {points_.back(), after};
  const double behind = metres - metres_[after - 1];
  const double ahead = metres_[after] - metres;
  if (behind <= std::min(ahead, tolerance)) return {points_[after - 1], after};
  if (ahead <= tolerance) return {points_[after], after + 1};
  const planar::Point from = points_[after - 1];
  const planar::Point to = points_[after];
  const double share = behind / (behind + ahead);
  return {{from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)}, after};
}

Polyline MeasuredLine::between(double from, double to) const {
  const auto [start, first] = at(from);
  const auto [end, last] = at(to);
  Polyline part{start};
  for (std::size_t i = first; i < last; ++i) part.push_back(points_[i]);
  if (part.size() == 1 || part.back() != end) part.push_back(end);
  return part;
}

}  // namespace planarflow
