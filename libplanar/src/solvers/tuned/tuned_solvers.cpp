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
/// What it costs `guided` to start all its searches at one more exit.
constexpr std::uint64_t vertices_labelled_for_an_exit = 100;
/// Lets the search finish on networks so small that any solver is quick.
constexpr std::uint64_t least_network_size = 1000;

/// A one-sided solver spends most of its time on its origin's side of the cut. The terminal with
/// the narrower boundary tends to have the smaller side.
Role origin_for(const KernelProblem& problem) {
  return problem.boundary(Role::sink).capacity < problem.boundary(Role::source).capacity
             ? Role::sink
             : Role::source;
}

/// Whether more edges leave both sides than one search for each path could serve.
bool is_wide(const TerminalRoles& terminals) {
  return terminals.set(Role::source).border().size() > most_arcs_for_guided &&
         terminals.set(Role::sink).border().size() > most_arcs_for_guided;
}

/// Whether one search for each path is quicker than labelling all that lies between the terminals.
/// That needs a narrow terminal, and if the other is wide, much between them.
bool is_for_guided_search(const Query& query, const KernelProblem& problem) {
  const std::size_t at_sources = problem.boundary(Role::source).arc_count;
  const std::size_t at_sinks = problem.boundary(Role::sink).arc_count;
  if (std::max(at_sources, at_sinks) <= most_arcs_for_guided) return true;
  const std::uint64_t nodes = query.network().node_count();
  const std::uint64_t between = (nodes - query.terminals().set(Role::source).size() -
                                 query.terminals().set(Role::sink).size()) *
                                problem.graph().vertex_count() / nodes;
  return std::min(at_sources, at_sinks) <= most_arcs_for_guided &&
         between > vertices_labelled_for_an_exit * (at_sources + at_sinks);
}

/// What a workspace keeps for one core: the query's graph, and the expanders that map its flow and
/// cut back to the network.
struct KernelWork {
  explicit KernelWork(CoreGraph core) : problem(std::move(core)), flows(problem), cuts(problem) {}

  KernelProblem problem;
  FlowExpander flows;
  CutExpander cuts;
};

struct WorkOnNetwork : KernelWork {
  explicit WorkOnNetwork(const PreparedNetwork& prepared) : KernelWork(CoreGraph(prepared)) {}
};

struct WorkOnKernel : KernelWork {
  explicit WorkOnKernel(const PreparedNetwork& prepared)
      : KernelWork({prepared, kernel(prepared)}) {}
};

/// Building the kernel takes longer than it saves in any one query.
bool uses_kernel(const Query& query) {
  const std::string& choice = query.settings().text("core");
  if (choice != "auto") return choice != "none";
  return query.expected_queries() == Queries::many || has_adopted_kernel(query.prepared());
}

/// Hassin's algorithm reads the whole network. One that is mostly chains and dead ends, as streets
/// are, leaves a kernel so small that searching it is about twice as quick.
bool hassin_may_pay(const Query& query) {
  const bool is_sparse = 3 * query.network().edge_count() <= 4 * query.network().node_count();
  return is_wide(query.terminals()) && !(is_sparse && uses_kernel(query));
}

KernelWork& set_up(Query& query) {
  KernelWork& work = uses_kernel(query) ? static_cast<KernelWork&>(query.scratch<WorkOnKernel>())
                                        : query.scratch<WorkOnNetwork>();
  work.problem.set_up(query.terminals());
  query.report_count("reduced_nodes", work.problem.graph().vertex_count());
  query.report_count("undone_moves", work.problem.undone().ascending().size());
  return work;
}

void report(Query& query, KernelWork& work, Role smaller_side) {
  work.flows.expand(query.reported_flow());
  query.promise_clean_flow(work.problem.value());
  query.offer_cut([&work, &terminals = query.terminals(), smaller_side](CutSide side) {
    return work.cuts.find(terminals, side, smaller_side);
  });
}

void run_pseudoflow(Query& query, KernelWork& work) {
  KernelProblem& problem = work.problem;
  const Role origin = origin_for(problem);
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
    work.problem.cancel_cycles();
    report(query, work, outcome.exhausted_side);
  } else {
    run_pseudoflow(query, work);
  }
}

void run_downhill(Query& query, KernelWork& work) {
  const auto outcome = query.scratch<DownhillSearch>().run(
      work.problem, origin_for(work.problem), query.settings().number("rounds"), query.work());
  query.report_solver(outcome.maximum ? "downhill" : "downhill+pseudoflow");
  query.report_count("augmentations", outcome.augmentations);
  query.report_count("scans", outcome.scans);
  query.report_count("rounds", outcome.rounds);
  query.report_amount("downhill_flow", outcome.flow);
  if (outcome.maximum) {
    work.problem.cancel_cycles();
    report(query, work, outcome.smaller_side);
  } else {
    run_pseudoflow(query, work);
  }
}

}  // namespace

// DownhillSearch from the side with the narrower boundary, for at most `rounds` rounds. Pseudoflow
// takes over whatever flow an unfinished search leaves, and so gives the bound.
void solve_downhill(Query& query) {
  run_downhill(query, set_up(query));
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
// dual finds all paths at once. If a side is narrow, few paths are likely to fill it, and the
// guided search finds them without labelling the whole graph. Otherwise the downhill search pays
// for one labelling and shares it among many paths.
//
// Either search keeps a flow at all times and hands it to pseudoflow when it stops paying. So a
// wrong choice costs only time, and the bound is pseudoflow's O(n^2 m).
void solve_automatically(Query& query) {
  if (hassin_may_pay(query) && try_hassin(query)) return;
  KernelWork& work = set_up(query);
  if (is_for_guided_search(query, work.problem)) {
    run_guided(query, work);
  } else {
    run_downhill(query, work);
  }
}

}  // namespace planar
