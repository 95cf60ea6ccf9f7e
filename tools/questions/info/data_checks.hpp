#pragma once

#include "planarflow/dataset.hpp"

namespace planarflow {

/// Adds the findings that need the whole network: islands, near misses, missing junctions, one-way
/// traps and assumed capacities.
void examine(Dataset& dataset);

}  // namespace planarflow
