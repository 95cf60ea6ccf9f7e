#include "solvers/plain_workspace.hpp"

#include <utility>

#include "solvers/registry.hpp"

namespace planar {

PlainWorkspace::PlainWorkspace(PreparedNetwork prepared)
    : prepared_(std::move(prepared)),
      roles_(prepared_.network().node_count()),
      finisher_(prepared_.network()) {}

Solution PlainWorkspace::solve(const Terminals& terminals, const SolveOptions& options) {
  Solution solution = find_flow(terminals, options);
  finisher_.certify(terminals, roles_, cut_side_, solution);
  return solution;
}

Solution PlainWorkspace::find_flow(const Terminals& terminals, const SolveOptions& options) {
  const Stopwatch solving;
  const ChosenSolver solver = choose_solver(options.solver);
  roles_.assign(terminals);
  Solution solution{.solver = std::string(solver.name)};
  WorkMeter work(options.poll);
  Query query(prepared_, roles_, solver.settings, scratch_, work, solution);
  try {
    solver.run(query);
  } catch (...) {
    scratch_.clear();  // The solver may have stopped between two invariants.
    throw;
  }
  if (!query.flow_is_clean()) finisher_.clean(roles_, solution.flow);
  finisher_.measure(roles_, solution);
  cut_side_ = query.cut_side(options.cut);
  solution.seconds.solve = solving.seconds() - solution.seconds.prepare;
  return solution;
}

std::vector<Dart> PlainWorkspace::find_cut(std::span<const DartFlow> flow) {
  return finisher_.cut_finder().find(roles_, flow, cut_side_);
}

}  // namespace planar
