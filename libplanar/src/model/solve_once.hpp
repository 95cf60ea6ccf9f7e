#pragma once

#include "planar/solve.hpp"

namespace planar {

/// As `Workspace::solve`, but it prepares only what pays off for the expected number of queries.
Solution solve_once(const PreparedNetwork& prepared, const TurnRules& turns,
                    const Terminals& terminals, const SolveOptions& options);

}  // namespace planar
