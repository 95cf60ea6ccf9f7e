#pragma once

#include "derived/steps.hpp"
#include "planar/problem.hpp"

namespace planar {

/// A problem with its contraflow and its limits turned into edges. What is left is a plain network
/// with turn rules, which a `Workspace` takes.
///
/// All flow through a limited node shares one edge, where it forgets how it came. So a node has
/// either its limit or its rules here, and with both the result is a relaxation.
struct DerivedProblem {
  /// `held_limits` takes the place of the problem's limits on nodes.
  DerivedProblem(const Problem& problem, std::vector<NodeLimit> held_limits);
  explicit DerivedProblem(const Problem& problem)
      : DerivedProblem(problem, problem.terminals.node_limits) {}

  Solution solve(const SolveOptions& options) const;
  ProblemSolution pull_back(Solution solution) const;

  LimitedTerminals limits;
  DerivedNetwork derived;
  PreparedNetwork with_lanes;  ///< After the contraflow, before the limits.
  Terminals terminals;
  TurnRules turns;

 private:
  void share_out(const Solution& solution, ProblemSolution& solved) const;
};

}  // namespace planar
