// The life of a query: terminals, solver, clean flow, cut, certificate.
#include <algorithm>
#include <utility>

#include "flow/solution_finisher.hpp"
#include "planar/error.hpp"
#include "planar/solve.hpp"
#include "solvers/registry.hpp"

namespace planar {

struct Workspace::State {
  explicit State(PreparedNetwork network)
      : prepared(std::move(network)),
        roles(prepared.network().node_count()),
        finisher(prepared.network()) {}

  PreparedNetwork prepared;
  TerminalRoles roles;
  ScratchStore scratch;
  SolutionFinisher finisher;
};

Workspace::Workspace(PreparedNetwork prepared)
    : state_(std::make_unique<State>(std::move(prepared))) {}
Workspace::Workspace(Workspace&&) noexcept = default;
Workspace& Workspace::operator=(Workspace&&) noexcept = default;
Workspace::~Workspace() = default;

Solution Workspace::solve(const Terminals& terminals, const SolveOptions& options) {
  const Stopwatch solving;
  const ChosenSolver solver = choose_solver(options.solver);
  auto& [prepared, roles, scratch, finisher] = *state_;
  roles.assign(terminals);
  Solution solution{.solver = std::string(solver.name)};
  WorkMeter work(options.poll);
  Query query(prepared, roles, solver.settings, scratch, work, solution);
  try {
    solver.run(query);
  } catch (...) {
    scratch.clear();  // The solver may have stopped between two invariants.
    throw;
  }
  if (!query.flow_is_clean()) finisher.clean(roles, solution.flow);
  solution.seconds.solve = solving.seconds() - solution.seconds.prepare;
  finisher.certify(terminals, roles, query.cut_side(options.cut), solution);
  return solution;
}

Solution solve(const PreparedNetwork& prepared, const Terminals& terminals,
               const SolveOptions& options) {
  return Workspace(prepared).solve(terminals, options);
}

std::int64_t Solution::stat(std::string_view name) const {
  const auto found = std::ranges::find(stats, name, &Statistic::name);
  return found == stats.end() ? 0 : found->value;
}

}  // namespace planar
