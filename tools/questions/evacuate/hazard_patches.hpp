#pragma once

#include <span>
#include <vector>

#include "common/vocabulary.hpp"
#include "planarflow/evacuation.hpp"

namespace planarflow {

/// A grid around the homes, on which a map shows a hazard of any form.
class HazardPatches {
 public:
  /// Without homes it has no cells.
  HazardPatches(std::span<const Point> homes, const Crs& crs);

  /// Row by row.
  std::vector<Point> centres() const;
  /// From the minute at each centre. Neighbours of one minute become one patch.
  std::vector<Timing::Patch> reached(std::span<const double> minutes) const;

 private:
  Point corner(double column, double row) const;

  Box box_;
  int columns_ = 0;
  int rows_ = 0;
};

}  // namespace planarflow
