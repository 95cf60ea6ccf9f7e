#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "planar/solve.hpp"

namespace planar {

/// A copy in the order of the darts, none of which may repeat.
std::vector<DartFlow> sorted_by_dart(std::span<const DartFlow> flow, std::size_t dart_count);

}  // namespace planar
