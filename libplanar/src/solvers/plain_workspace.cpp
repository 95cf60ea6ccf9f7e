#include "solvers/plain_workspace.hpp"

#include <utility>

#include "sorted_flow.hpp"

namespace planar {
namespace {

constexpr std::size_t least_edges_for_sorting = 4'000'000;
constexpr std::size_t usual_statistics = 8;

}  // namespace

PlainWorkspace::PlainWorkspace(PreparedNetwork prepared, Queries queries)
    : prepared_(std::move(prepared)), queries_(queries), finisher_(prepared_.network()) {}

Solution PlainWorkspace::solve(const TerminalRoles& terminals, const SolveOptions& options) {
  Solution solution = find_flow(terminals, options);
  solution.seconds.prepare += finisher_.cut_checker().contract_if_it_pays(prepared_);
  const Stopwatch verifying;
  finisher_.certify(roles_, find_cut(solution.flow, options.cut), solution);
  solution.seconds.verify = verifying.seconds();
  return solution;
}

Solution PlainWorkspace::find_flow(const TerminalRoles& terminals, const SolveOptions& options) {
  const Stopwatch solving;
  if (!solver_ || options.solver != choice_) {
    solver_ = choose_solver(options.solver);
    choice_ = options.solver;
  }
  const ChosenSolver& solver = *solver_;
  roles_ = terminals;
  Solution solution{.solver = std::string(solver.name)};
  solution.stats.reserve(usual_statistics);
  WorkMeter work(options.poll);
  Query query(prepared_, queries_, roles_, solver.settings, scratch_, work, solution);
  try {
    solver.run(query);
  } catch (...) {
    scratch_.clear();  // The solver may have stopped between two invariants.
    throw;
  }
  if (!query.flow_is_clean()) finisher_.clean(roles_, solution.flow);
  // All later steps read the network at the flow's darts. A large network does not fit in the
  // cache, so it pays to read it in order.
  if (prepared_.network().edge_count() >= least_edges_for_sorting)
    solution.flow = sorted_by_dart(solution.flow, prepared_.network().dart_count());
  finisher_.measure(roles_, solution, query.value());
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
