// The independent check of a maximum flow and its minimum cut.
#pragma once

#include <optional>
#include <string>

#include "planar/network.hpp"
#include "planar/solve.hpp"

namespace planar {

/// Checks in exact arithmetic that the flow holds every capacity, is conserved, and has the stated
/// value, and that the cut separates the sources from the sinks and has that capacity. By weak
/// duality both are then optimal. Returns the first violation in words, or nothing.
///
/// It shares no code with the solvers and trusts nothing in `solution`.
std::optional<std::string> find_violation(const Network& network, const Terminals& terminals,
                                          const Solution& solution);

}  // namespace planar
