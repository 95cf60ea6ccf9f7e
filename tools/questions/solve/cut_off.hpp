// The parts of a terminal that no route connects with the other side. A maximum flow says nothing
// of them: one exclave with a road of its own hides a whole village without one.
#pragma once

#include <span>

#include "planar/problem.hpp"
#include "planarflow/answer.hpp"

namespace planarflow {

/// A problem, and what its solution tells about routes.
struct SolvedProblem {
  const planar::Problem& problem;
  planar::Capacity value = 0;
  std::span<const planar::DartFlow> flow;  ///< Empty unless it is proved to obey the rules.
};

/// Sets each terminal's `cut_off` and `is_severed`, and warns of the severed ones while something
/// still flows. `before` is the problem without the changes, if there are any.
void report_cut_off(const SolvedProblem& now, const SolvedProblem* before, Answer& answer);

}  // namespace planarflow
