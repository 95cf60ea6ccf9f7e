#pragma once

#include "planar/kernel.hpp"

namespace planar {

/// The number of nodes in a cell, for each pass. Moves in different cells are independent, so cells
/// are contracted in parallel, each within a processor's cache, and their moves lie together in the
/// log.
struct CellSizes {
  std::uint32_t at_first = 1U << 12U;
  /// For the nodes that were left on the borders between cells.
  std::uint32_t for_the_rest = UINT32_MAX;
};

Kernel build_kernel(const PreparedNetwork& prepared, const CellSizes& sizes = {});

}  // namespace planar
