// Solving a variant of a question's problem, in which the flow may have lost its bound.
#pragma once

#include <optional>

#include "common/vocabulary.hpp"
#include "planar/problem.hpp"

namespace planarflow {

/// As `planar::solve`, but an unbounded flow gives nothing and is no error.
inline std::optional<planar::ProblemSolution> solve_if_bounded(
    const planar::Problem& problem, const planar::SolveOptions& options) {
  try {
    return planar::solve(problem, options);
  } catch (const Error& error) {
    if (error.fault() != Fault::unbounded) throw;
    return std::nullopt;
  }
}

}  // namespace planarflow
