#pragma once

#include "planar/problem.hpp"
#include "planarflow/answer.hpp"

namespace planarflow {

/// Solves the problem twice more. `changed` is the dataset `read` with the problem's capacities.
LaneRange lane_range(const Dataset& read, Dataset changed, const planar::Problem& problem,
                     const planar::Solution& solution);

}  // namespace planarflow
