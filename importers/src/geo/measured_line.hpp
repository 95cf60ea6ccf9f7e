#pragma once

#include <vector>

#include "planarflow/dataset.hpp"

namespace planarflow {

/// A line on which positions are shares of its length on the ground.
class MeasuredLine {
 public:
  /// Of at least one point.
  MeasuredLine(Polyline points, const Crs& crs);

  /// The part between two positions, of at least two points. An end that is within half a metre of
  /// a vertex is that vertex, since positions are rounded and lengths measured in several ways.
  Polyline between(double from, double to) const;

 private:
  /// The point, and how many vertices lie before it or are it.
  std::pair<planar::Point, std::size_t> at(double position) const;

  Polyline points_;
  std::vector<double> metres_;  ///< From the start to each vertex.
};

}  // namespace planarflow
