#pragma once

#include <span>
#include <vector>

#include "common/vocabulary.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {

/// Edges in a row that carry the same amount, and are all full or all not.
struct FlowStretch {
  Polyline line;
  Capacity amount = 0;
  bool is_full = false;
};

/// The flow must be sorted by its darts.
std::vector<FlowStretch> stretches_of(const Dataset& dataset,
                                      std::span<const planar::DartFlow> flow);

}  // namespace planarflow
