#include "solvers/plain_workspace.hpp"

#include <utility>

#include "solvers/registry.hpp"

namespace planar {

PlainWorkspace::PlainWorkspace(PreparedNetwork prepared, Queries queries)
    : prepared_(std::move(prepared)), queries_(queries), finisher_(prepared_.network()) {}

Solution PlainWorkspace::solve(const TerminalRoles& terminals, const SolveOptions& options) {
  Solution solution = find_flow(terminals, options);
  const Stopwatch verifying;
  finisher_.certify(roles_, find_cut(solution.flow, options.cut), solution);
  solution.seconds.verify = verifying.seconds();
  return solution;
}

Solution PlainWorkspace::find_flow(const TerminalRoles& terminals, const SolveOptions& options) {
  const Stopwatch solving;
  const ChosenSolver solver = choose_solver(options.solver);
  roles_ = terminals;
  Solution solution{.solver = std::string(solver.name)};
  WorkMeter work(options.poll);
  Query query(prepared_, queries_, roles_, solver.settings, scratch_, work, solution);
  try {
    solver.run(query);
  } catch (...) {
    scratch_.clear();  // The solver may have stopped between two invariants.
    throw;
  }
  if (!query.flow_is_clean()) finisher_.clean(roles_, solution.flow);
  finisher_.measure(roles_, solution);
  cut_offer_ = query.cut_offer();
  solution.seconds.solve = solving.seconds() - solution.seconds.prepare;
  return solution;
}

FoundCut PlainWorkspace::find_cut(std::span<const DartFlow> flow, CutSide side) {
  if (!cut_offer_) return finisher_.find_cut(roles_, flow, side);
  try {
    return cut_offer_(side);
  } catch (...) {
    scratch_.clear();
    throw;
  }
}

}  // namespace planar
