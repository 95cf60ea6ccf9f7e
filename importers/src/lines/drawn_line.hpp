#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "build/throughput.hpp"
#include "common/vocabulary.hpp"
#include "geo/geometry.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {

/// A line of a layer, before it is cut into edges. No point repeats the one before it.
struct DrawnLine {
  Polyline points;
  int level = 0;
  Feature feature{};
  Throughput throughput = {};
  /// Where the layer has a level for each end: those of the first and the last point.
  std::optional<std::array<double, 2>> end_levels = {};
};

/// A point to be made a vertex, after the first `segment` + 1 of a line's points.
struct NewVertex {
  std::uint32_t line = 0;
  std::uint32_t segment = 0;
  Point point;
};

}  // namespace planarflow
