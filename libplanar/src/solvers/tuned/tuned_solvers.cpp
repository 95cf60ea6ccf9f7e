// The solvers that work on the kernel, and the choice among them.
#include <algorithm>

#include "kernel/cut_expander.hpp"
#include "kernel/flow_expander.hpp"
#include "solvers/planar/plane_input.hpp"
#include "solvers/registry.hpp"
#include "solvers/tuned/downhill_search.hpp"
#include "solvers/tuned/guided_search.hpp"
#include "solvers/tuned/pseudoflow.hpp"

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

Boundary boundary_of(const KernelProblem& problem, Role side) {
  Boundary boundary;
  problem.for_each_exit(side, [&](Arc arc) {
    ++boundary.arc_count;
    boundary.capacity += problem.graph().residual(arc);
  });
  return boundary;
}

struct Boundaries {
  explicit Boundaries(const KernelProblem& problem)
      : sources(boundary_of(problem, Role::source)), sinks(boundary_of(problem, Role::sink)) {}

  /// A one-sided solver spends most of its time on its origin's side of the cut. The terminal with
  /// the narrower boundary tends to have the smaller side.
  Role origin() const { return sinks.capacity < sources.capacity ? Role::sink : Role::source; }

  Boundary sources;
  Boundary sinks;
};

/// Whether more edges leave both sides than one search for each path could serve.
bool is_wide(const TerminalRoles& terminals) {
  return terminals.set(Role::source).border().size() > most_arcs_for_guided &&
         terminals.set(Role::sink).border().size() > most_arcs_for_guided;
}

/// What a workspace keeps for one core: the query's graph, and the expanders that map its flow and
/// cut back to the network.
struct KernelWork {
  KernelWork(const Kernel& kernel, const Core& core, const Network& network)
      : problem(kernel, core, network), flows(kernel, network), cuts(problem, network) {}

  KernelProblem problem;
  FlowExpander flows;
  CutExpander cuts;
};

template <const Kernel& (*kernel_of)(const PreparedNetwork&)>
struct WorkOn : KernelWork {
  explicit WorkOn(const PreparedNetwork& prepared)
      : KernelWork(kernel_of(prepared), kernel_of(prepared).outer, prepared.network()) {}
};

/// Building the kernel takes longer than it saves in any one query.
bool kernel_pays(const Query& query) {
  return query.expected_queries() == Queries::many || has_adopted_kernel(query.prepared());
}

KernelWork& choose_core(Query& query) {
  const std::string& choice = query.settings().text("core");
  if (choice == "none" || (choice == "auto" && !kernel_pays(query)))
    return query.scratch<WorkOn<unreduced_kernel>>();
  return query.scratch<WorkOn<kernel>>();
}

KernelWork& set_up(Query& query) {
  KernelWork& work = choose_core(query);
  work.problem.set_up(query.terminals());
  query.report_count("reduced_nodes", work.problem.graph().vertex_count());
  query.report_count("undone_moves", work.problem.undone().ascending().size());
  return work;
}

void report(Query& query, KernelWork& work, Role smaller_side) {
  work.flows.expand(work.problem, query.terminals(), query.reported_flow());
  query.promise_clean_flow();
  query.offer_cut([&work, &terminals = query.terminals(), smaller_side](CutSide side) {
    return work.cuts.find(terminals, side, smaller_side);
  });
}

void run_pseudoflow(Query& query, KernelWork& work) {
  KernelProblem& problem = work.problem;
  const Role origin = Boundaries(problem).origin();
  const auto outcome = query.scratch<Pseudoflow>().run(problem, origin, query.work());
  query.report_count("mergers", outcome.mergers);
  query.report_count("relabels", outcome.relabels);
  query.report_count("labellings", outcome.labellings);
  query.report_amount("pseudoflow_flow", outcome.flow);
  problem.return_excess(origin);
  report(query, work, Role::inner);
}

void run_guided(Query& query, KernelWork& work) {
  KernelProblem& problem = work.problem;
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
    report(query, work, outcome.exhausted_side);
  } else {
    run_pseudoflow(query, work);
  }
}

void run_downhill(Query& query, KernelWork& work, Role origin) {
  const auto outcome = query.scratch<DownhillSearch>().run(
      work.problem, origin, query.settings().number("rounds"), query.work());
  query.report_solver(outcome.maximum ? "downhill" : "downhill+pseudoflow");
  query.report_count("augmentations", outcome.augmentations);
  query.report_count("scans", outcome.scans);
  query.report_count("rounds", outcome.rounds);
  query.report_amount("downhill_flow", outcome.flow);
  if (outcome.maximum) {
    report(query, work, outcome.smaller_side);
  } else {
    run_pseudoflow(query, work);
  }
}

}  // namespace

// DownhillSearch from the side with the narrower boundary, for at most `rounds` rounds. Pseudoflow
// takes over whatever flow an unfinished search leaves, and so gives the bound.
void solve_downhill(Query& query) {
  KernelWork& work = set_up(query);
  run_downhill(query, work, Boundaries(work.problem).origin());
}

// GuidedSearch until it has scanned `budget` percent of the kernel. Pseudoflow takes over
// whatever flow an unfinished search leaves, and so gives the bound.
void solve_guided(Query& query) {
  run_guided(query, set_up(query));
}

// Pseudoflow from the zero flow, starting at the side with the narrower boundary.
void solve_pseudoflow(Query& query) {
  run_pseudoflow(query, set_up(query));
}

// Chooses by how many arcs are open at the terminals, since that suggests how many paths the flow
// needs. If both sides are wide and share a face of a plane network, Hassin's one search in the
// dual finds all paths at once. Otherwise we work on the kernel. If either side is narrow,
// few paths are likely to fill it, and the guided search finds them without labelling the whole
// graph. If both are wide, the downhill search pays for one labelling and shares it among many
// paths.
//
// Either search keeps a flow at all times and hands it to pseudoflow when it stops paying. So a
// wrong choice costs only time, and the bound is pseudoflow's O(n^2 m).
void solve_automatically(Query& query) {
  if (is_wide(query.terminals()) && try_hassin(query)) return;
  KernelWork& work = set_up(query);
  const Boundaries boundaries(work.problem);
  if (std::min(boundaries.sources.arc_count, boundaries.sinks.arc_count) <= most_arcs_for_guided) {
    run_guided(query, work);
  } else {
    run_downhill(query, work, boundaries.origin());
  }
}

}  // namespace planar
