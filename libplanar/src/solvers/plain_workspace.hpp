#pragma once

#include <optional>
#include <string>

#include "flow/solution_finisher.hpp"
#include "solvers/registry.hpp"

namespace planar {

/// The life of a query on a plain network: terminals, solver, clean flow, cut, certificate.
class PlainWorkspace {
 public:
  PlainWorkspace(PreparedNetwork prepared, Queries queries);

  Solution solve(const TerminalRoles& terminals, const SolveOptions& options);

  /// The first half of `solve`, for a caller that has a certificate of its own: a clean maximum
  /// flow and its value, unchecked and without a cut.
  Solution find_flow(const TerminalRoles& terminals, const SolveOptions& options);

  /// A canonical cut of the last query, given its flow.
  FoundCut find_cut(std::span<const DartFlow> flow, CutSide side);

 private:
  PreparedNetwork prepared_;
  Queries queries_;
  std::string choice_;
  std::optional<ChosenSolver> solver_;  // For `choice_`.
  TerminalRoles roles_;
  ScratchStore scratch_;
  SolutionFinisher finisher_;
  Query::CutOffer cut_offer_;
};

}  // namespace planar
