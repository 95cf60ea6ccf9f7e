// A few roads that gain when they are widened together.
//
// They gain exactly if they open a path in the residual graph. So the fewest edges are those of a
// shortest path on which a full edge costs one and any other nothing. Counting whole roads instead
// makes the problem hard, as turn rules and limits make the residual graph unknown, so the path is
// only a proposal. Solving decides: a set that gains nothing grows by the next path, or else by the
// cut, and in the end each road that the others can do without is dropped.
#pragma once

#include <functional>
#include <vector>

#include "common/vocabulary.hpp"
#include "planar/problem.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {

struct JointWidening {
  std::vector<Edge> edges;  ///< One of each road. None if no widening can gain.
  Capacity gain = 0;        ///< With those roads unlimited. It may be `unlimited`.
};

/// A road is all edges with one id.
JointWidening joint_widening(const Dataset& dataset, const planar::Problem& problem,
                             const planar::ProblemSolution& solved,
                             const std::function<void(double)>& progress);

}  // namespace planarflow
