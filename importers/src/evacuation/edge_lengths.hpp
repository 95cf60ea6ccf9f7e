#pragma once

#include <optional>

#include "common/spatial_reference.hpp"
#include "common/vocabulary.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {

/// In metres on the ground, whatever the projection.
class EdgeLengths {
 public:
  explicit EdgeLengths(const Dataset& dataset);

  /// As the input states it, else along its line.
  std::optional<double> metres(Edge edge) const;
  /// Along its line, in a dataset with a drawing.
  double drawn_metres(Edge edge) const;

 private:
  const Dataset& dataset_;
  std::optional<Transformation> to_degrees_;  ///< Only where the plane will not do.
};

}  // namespace planarflow
