// Solves a problem in a region of its network, which grows until the proof closes inside it.
//
// A flow in a region is a flow in the whole network. If the region's minimum cut also holds in the
// whole, the two prove each other there, and the certificate tells that at the cost of the cut's
// smaller side. The cut is then the canonical one too: the sources reach all its darts in the
// region's residual graph and so in the whole one, and they reach nothing beyond it.
#pragma once

#include <functional>
#include <optional>

#include "planar/problem.hpp"
#include "subnetwork.hpp"

namespace planar {

using ProblemSolver = std::function<ProblemSolution(const Problem&)>;

/// Returns a solution that passed its certificate on the whole network. Returns nothing once the
/// region would be a quarter of that, or if `solve` gives only an upper bound.
std::optional<ProblemSolution> solve_in_a_region(const Problem& problem, const ProblemSolver& solve,
                                                 RegionSizes sizes = {});

}  // namespace planar
