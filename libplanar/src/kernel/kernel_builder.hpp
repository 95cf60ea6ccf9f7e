#pragma once

#include "planar/kernel.hpp"

namespace planar {

/// In nodes. Moves in different cells do not meet, so cells are shrunk in parallel, each within a
/// processor's cache, and their moves lie together in the log.
struct CellSizes {
  std::uint32_t for_stars = 1U << 12U;
  std::uint32_t for_flips = 1U << 15U;
  std::uint32_t for_the_rest = UINT32_MAX;  ///< It takes what the borders of the others have kept.
};

Kernel build_kernel(const PreparedNetwork& prepared, const CellSizes& sizes = {});

/// The whole network as a core, for a query that would not repay any moves.
Kernel kernel_without_moves(const PreparedNetwork& prepared);

}  // namespace planar
