// The geometry of darts and nodes; empty where the network has no coordinates.
#pragma once

#include <span>
#include <vector>

#include "common/vocabulary.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {

inline std::vector<Point> shape_of(const Dataset& dataset, Dart dart) {
  if (dataset.drawing().empty()) return {};
  return dataset.drawing().polyline(dataset.network(), dart);
}

inline std::span<const Point> shape_of(const Dataset& dataset, Node node) {
  if (dataset.drawing().empty()) return {};
  return dataset.drawing().parts().positions.slice(index_of(node), index_of(node) + 1);
}

}  // namespace planarflow
