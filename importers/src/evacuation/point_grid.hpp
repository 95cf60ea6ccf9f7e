// Grids that are published as the centres of their cells.
#pragma once

#include <optional>
#include <vector>

#include "geo/geometry.hpp"

namespace planarflow {

struct GridCell {
  Polyline outline;   ///< A closed ring around 0,0.
  double metres = 0;  ///< To the nearest other centre.

  Polygon around(Point centre) const;
};

/// The cell of the coarse grid that the points form around `near`, if they form one. It may be
/// square or hexagonal, turned, stretched or sheared by a projection, and lack most of its cells.
std::optional<GridCell> coarse_grid_cell(std::vector<Point> points, Point near, const Crs& crs);

}  // namespace planarflow
