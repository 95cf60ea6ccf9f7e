#pragma once

#include "planar/kernel.hpp"

namespace planar {

/// The sizes of the cells in each pass, in nodes. The first makes no flips, and leaves the outer
/// core. Moves in different cells do not meet, so the cells are shrunk in parallel, each within a
/// processor's cache, and their moves lie together in the log. The last pass has one cell for all
/// that is left.
using CellSizes = std::span<const std::uint32_t>;
inline constexpr std::array<std::uint32_t, 3> usual_cell_sizes{1U << 12U, 1U << 14U, UINT32_MAX};

Kernel build_kernel(const PreparedNetwork& prepared, CellSizes cell_sizes = usual_cell_sizes);

/// The whole network as a core, for a query that would not repay any moves.
Kernel kernel_without_moves(const PreparedNetwork& prepared);

}  // namespace planar
