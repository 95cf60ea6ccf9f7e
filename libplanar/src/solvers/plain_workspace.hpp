#pragma once

#include "flow/solution_finisher.hpp"
#include "solvers/query.hpp"

namespace planar {

/// The life of a query on a plain network: terminals, solver, clean flow, cut, certificate.
class PlainWorkspace {
 public:
  explicit PlainWorkspace(PreparedNetwork prepared);

  Solution solve(const Terminals& terminals, const SolveOptions& options);

  /// The first half of `solve`, for a caller that has a certificate of its own: a clean maximum
  /// flow and its value, unchecked and without a cut.
  Solution find_flow(const Terminals& terminals, const SolveOptions& options);

  /// The cut that the last query asked for, given its flow.
  std::vector<Dart> find_cut(std::span<const DartFlow> flow);
  Role small_side() { return finisher_.cut_finder().small_side(); }

 private:
  PreparedNetwork prepared_;
  TerminalRoles roles_;
  ScratchStore scratch_;
  SolutionFinisher finisher_;
  CutSide cut_side_ = CutSide::source;
};

}  // namespace planar
