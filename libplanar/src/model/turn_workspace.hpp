// Queries under turn rules.
//
// Splitting every node into its turns would multiply the network, and few nodes need it. So only
// those with a rule are split, once for all queries, and any solver runs on that plain network. It
// is a relaxation: at the other nodes flow may still turn back. Where the flow found does, the
// repair goes on in the graph of all turns, which it reads only around those places.
//
// The relaxation's cut bounds the value from above, so a repair that keeps the value is proved by
// it. The canonical cuts are read from the graph of all turns, and so depend neither on the solver
// nor on where it turned back. The certificate sees only the given network and its rules.
#pragma once

#include <memory>
#include <optional>

#include "derived/steps.hpp"
#include "flow/flow_repair.hpp"
#include "flow/turn_checker.hpp"
#include "flow/turn_residuals.hpp"
#include "solvers/plain_workspace.hpp"

namespace planar {

using TurnRepair = FlowRepair<TurnResiduals>;

/// Starts the repair anew from a flow that may turn back.
void load(TurnRepair& repair, const TerminalRoles& terminals, const Solution& solution);

class TurnWorkspace {
 public:
  TurnWorkspace(PreparedNetwork prepared, TurnRules rules, Queries queries);

  Solution solve(const TerminalRoles& terminals, const SolveOptions& options);

 private:
  std::optional<Solution> solve_relaxation(const TerminalRoles& terminals,
                                           const SolveOptions& options);
  void repair_flow(const TerminalRoles& terminals, bool is_bound, Solution& solution);
  void remove_needless_loops(Solution& solution);

  PreparedNetwork prepared_;
  TurnRules rules_;
  Queries queries_;
  std::shared_ptr<const TurnSplit> split_;
  std::optional<PlainWorkspace> relaxation_;
  TurnRepair repair_;
  TurnChecker checker_;
  CutChecker checker_without_rules_;
};

}  // namespace planar
