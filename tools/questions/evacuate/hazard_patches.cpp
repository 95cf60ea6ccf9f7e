#include "questions/evacuate/hazard_patches.hpp"

#include <algorithm>
#include <cmath>

namespace planarflow {

HazardPatches::HazardPatches(std::span<const Point> homes, const Crs& crs) {
  constexpr int cells_across = 200;
  constexpr double least_metres = 2000;
  if (homes.empty()) return;
  const Box around = bounding_box(homes);
  box_ =
      crs.box_around(around.centre(), std::max(least_metres, crs.metres(around.low, around.high)));
  columns_ = rows_ = cells_across;
}

Point HazardPatches::corner(double column, double row) const {
  return {std::lerp(box_.low.x, box_.high.x, column / columns_),
          std::lerp(box_.low.y, box_.high.y, row / rows_)};
}

std::vector<Point> HazardPatches::centres() const {
  std::vector<Point> points;
  for (int row = 0; row < rows_; ++row) {
    for (int column = 0; column < columns_; ++column)
      points.push_back(corner(column + 0.5, row + 0.5));
  }
  return points;
}

std::vector<Timing::Patch> HazardPatches::reached(std::span<const double> minutes) const {
  std::vector<Timing::Patch> patches;
  for (int row = 0; row < rows_; ++row) {
    const auto minute_at = [&](int column) { return std::ceil(minutes[row * columns_ + column]); };
    for (int column = 0, first = 0; column < columns_; first = column) {
      while (column < columns_ && minute_at(column) == minute_at(first)) ++column;
      if (!std::isinf(minute_at(first)))
        patches.push_back({{corner(first, row), corner(column, row + 1)}, minute_at(first)});
    }
  }
  return patches;
}

}  // namespace planarflow
