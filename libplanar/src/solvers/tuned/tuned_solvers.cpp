// The solvers that work on the reduced network, and the choice among them.
#include <algorithm>

#include "solvers/planar/plane_input.hpp"
#include "solvers/registry.hpp"
#include "solvers/tuned/downhill_search.hpp"
#include "solvers/tuned/guided_search.hpp"
#include "solvers/tuned/pseudoflow.hpp"
#include "solvers/tuned/reduced_problem.hpp"

namespace planar {
namespace {

/// With more open arcs than this at both terminals, one search for each path is too slow.
constexpr std::size_t most_arcs_for_guided = 12;
/// Lets the search finish on networks so small that any solver is quick.
constexpr std::uint64_t least_network_size = 1000;

/// The residual arcs that leave the sources, or those that enter the sinks.
struct Boundary {
  std::size_t arc_count = 0;
  Capacity capacity = 0;
};

Boundary boundary_of(const ReducedProblem& problem, Role side) {
  Boundary boundary;
  problem.for_each_exit(side, [&](Arc arc) {
    ++boundary.arc_count;
    boundary.capacity += problem.graph().residual(arc);
  });
  return boundary;
}

struct Boundaries {
  explicit Boundaries(const ReducedProblem& problem)
      : sources(boundary_of(problem, Role::source)), sinks(boundary_of(problem, Role::sink)) {}

  /// A one-sided solver spends most of its time on its origin's side of the cut. The terminal with
  /// the narrower boundary tends to have the smaller side.
  Role origin() const { return sinks.capacity < sources.capacity ? Role::sink : Role::source; }

  Boundary sources;
  Boundary sinks;
};

/// Whether more edges leave these terminals than one search for each path could serve.
bool is_wide(const Query& query, std::span<const Node> side) {
  const Network& network = query.network();
  std::size_t leaving = 0;
  for (const Node node : side) {
    for (const Dart dart : network.darts_from(node)) {
      if (query.terminals()[network.head(dart)] != query.terminals()[node]) ++leaving;
    }
    if (leaving > most_arcs_for_guided) return true;
  }
  return false;
}

ReducedProblem& pose(Query& query) {
  auto& problem = query.scratch<ReducedProblem>();
  problem.pose(query.terminals());
  query.report_count("reduced_nodes", problem.graph().vertex_count());
  return problem;
}

void run_pseudoflow(Query& query, ReducedProblem& problem) {
  const Role origin = Boundaries(problem).origin();
  const auto outcome = query.scratch<Pseudoflow>().run(problem, origin, query.work());
  query.report_count("mergers", outcome.mergers);
  query.report_count("relabels", outcome.relabels);
  query.report_count("labellings", outcome.labellings);
  query.report_amount("pseudoflow_flow", outcome.flow);
  problem.report_flow(query, origin);
}

void run_guided(Query& query, ReducedProblem& problem) {
  constexpr std::uint64_t largest_percentage = 1'000'000'000;  // Keeps the product in 64 bits.
  const std::uint64_t size = std::max(least_network_size, problem.graph().vertex_count());
  const std::uint64_t budget =
      size * std::min(query.settings().number("budget"), largest_percentage) / 100;
  const auto outcome = query.scratch<GuidedSearch>().run(problem, budget, query.work());
  query.report_solver(outcome.maximum ? "guided" : "guided+pseudoflow");
  query.report_count("augmentations", outcome.augmentations);
  query.report_count("scans", outcome.scans);
  query.report_amount("guided_flow", outcome.flow);
  if (outcome.maximum) {
    problem.report_flow(query);
  } else {
    run_pseudoflow(query, problem);
  }
}

void run_downhill(Query& query, ReducedProblem& problem, Role origin) {
  const auto outcome = query.scratch<DownhillSearch>().run(
      problem, origin, query.settings().number("rounds"), query.work());
  query.report_solver(outcome.maximum ? "downhill" : "downhill+pseudoflow");
  query.report_count("augmentations", outcome.augmentations);
  query.report_count("scans", outcome.scans);
  query.report_count("rounds", outcome.rounds);
  query.report_amount("downhill_flow", outcome.flow);
  if (outcome.maximum) {
    query.guess_smaller_side(outcome.smaller_side);
    problem.report_flow(query);
  } else {
    run_pseudoflow(query, problem);
  }
}

}  // namespace

// DownhillSearch from the side with the narrower boundary, for at most `rounds` rounds. Pseudoflow
// takes over whatever flow an unfinished search leaves, and so gives the bound.
void solve_downhill(Query& query) {
  ReducedProblem& problem = pose(query);
  run_downhill(query, problem, Boundaries(problem).origin());
}

// GuidedSearch until it has scanned `budget` percent of the reduced network. Pseudoflow takes over
// whatever flow an unfinished search leaves, and so gives the bound.
void solve_guided(Query& query) {
  run_guided(query, pose(query));
}

// Pseudoflow from the zero flow, starting at the side with the narrower boundary.
void solve_pseudoflow(Query& query) {
  run_pseudoflow(query, pose(query));
}

// Chooses by how many arcs are open at the terminals, since that suggests how many paths the flow
// needs. If both sides are wide and share a face of a plane network, Hassin's one search in the
// dual finds all paths at once. Otherwise we work on the reduced network. If either side is narrow,
// few paths are likely to fill it, and the guided search finds them without labelling the whole
// graph. If both are wide, the downhill search pays for one labelling and shares it among many
// paths.
//
// Either search keeps a flow at all times and hands it to pseudoflow when it stops paying. So a
// wrong choice costs only time, and the bound is pseudoflow's O(n^2 m).
void solve_automatically(Query& query) {
  const TerminalRoles& terminals = query.terminals();
  if (is_wide(query, terminals.sources()) && is_wide(query, terminals.sinks()) &&
      try_hassin(query)) {
    return;
  }
  ReducedProblem& problem = pose(query);
  const Boundaries boundaries(problem);
  if (std::min(boundaries.sources.arc_count, boundaries.sinks.arc_count) <= most_arcs_for_guided) {
    run_guided(query, problem);
  } else {
    run_downhill(query, problem, boundaries.origin());
  }
}

}  // namespace planar
