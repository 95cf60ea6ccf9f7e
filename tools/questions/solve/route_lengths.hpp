#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "common/vocabulary.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {

/// Gives an edge's length in hundred-thousandths of the longest that has flow. Without coordinates,
/// all edges are alike. The dataset must outlive the function.
std::function<std::uint32_t(Edge)> lengths_beside(std::span<const planar::DartFlow> flow,
                                                  const Dataset& dataset);

}  // namespace planarflow
