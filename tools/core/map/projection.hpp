#pragma once

#include <optional>
#include <vector>

#include "common/spatial_reference.hpp"
#include "common/vocabulary.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {

/// From a dataset's coordinates to a map's: Web Mercator, so that background tiles fit, or the
/// coordinates as they are where their place on the globe is unknown or near a pole.
class Projection {
 public:
  /// Throws Fault::bad_input for a network without coordinates.
  explicit Projection(const Dataset& dataset);

  Point project(Point point) const;
  Polyline project(Polyline points) const;
  Polyline project(std::span<const Point> points) const {
    return project(Polyline(points.begin(), points.end()));
  }
  /// The box around a box's corners, or round the globe for one that may straddle the antimeridian.
  Box around(const Box& box) const;

  bool is_mercator() const { return mercator_; }

  /// On the ground, at this point of the map. 0 if the unit is unknown.
  double metres_per_unit(Point at) const;

 private:
  Point degrees(Point point) const;

  std::optional<Transformation> to_degrees_;
  bool is_geographic_ = false;
  bool mercator_ = false;
  double central_longitude_ = 0;
  double metres_per_unit_ = 0;
};

}  // namespace planarflow
