// Nearly every problem is solved by its first relaxation. The rest of this file is for those in
// which turn rules meet a limited node or a contraflow, and the flow found breaks one of the two.
//
// No plain network has both. So the value is bounded: from above by relaxations, in which each such
// node keeps either its limit or its rules, and from below by narrowing darts until the flow breaks
// nothing. Where the two meet, the relaxation's cut and the narrowed network's flow prove each
// other optimal.
#include "planar/problem.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "flow/solution_finisher.hpp"
#include "flow/turn_checker.hpp"
#include "kernel/kernel_cache.hpp"
#include "model/derived_problem.hpp"
#include "model/growing_region.hpp"

namespace planar {
namespace {

/// The most rounds for each of the two bounds. Each round prepares a network anew.
constexpr int most_rounds = 16;

/// Which of two flows that clash gives way. The first is the one that leaves a node, or the lesser
/// one on an edge. It gives up as much as it must, or its whole dart.
enum class Yield { first, second, wholly };

/// Throws if a node is both a source and a sink. A limit would split that node, and so hide the
/// overlap from the workspace.
void refuse_overlap(const Problem& problem) {
  const LimitedTerminals& limits = problem.terminals;
  [[maybe_unused]] const TerminalRoles apart(problem.prepared.network(),
                                             {nodes_in(limits.sources), nodes_in(limits.sinks)});
}

/// Looks for a cut and a flow of the same value, where turn rules meet limits or contraflow.
class BoundSearch {
 public:
  BoundSearch(const Problem& problem, const SolveOptions& options)
      : problem_(problem),
        options_{"auto", options.cut == CutSide::sink ? CutSide::sink : CutSide::source,
                 options.poll} {}

  /// Solves a relaxed or narrowed form of the problem, and lists the nodes and edges at which its
  /// flow violates the true problem.
  ProblemSolution solve_relaxed(const DerivedProblem& plain, const SolveOptions& options) {
    ProblemSolution solved = plain.pull_back(plain.solve(options));
    if (problem_.turns.empty() ||
        (problem_.terminals.node_limits.empty() && problem_.contraflow.empty()))
      return solved;
    if (!lanes_) lanes_ = plain.with_lanes;
    TurnFlowChecker checker = checker_for(solved);
    for (const auto [node, limit] : problem_.terminals.node_limits) {
      if (checker.throughput(node) > limit || !checker.obeys_rules(node))
        solved.unproved_nodes.push_back(node);
    }
    for (const Edge edge : problem_.contraflow) {
      if (checker.flow(forward_dart(edge)) + checker.flow(backward_dart(edge)) > lanes_of(edge))
        solved.unproved_edges.push_back(edge);
    }
    return solved;
  }

  /// Returns an exact solution if the two bounds meet, and else the best upper bound. It always
  /// uses the same solver, so that the result does not depend on the caller's choice.
  ProblemSolution close_bounds() {
    const ProblemSolution first = solve_relaxed(DerivedProblem(problem_), options_);
    ProblemSolution bound = first;
    std::optional<ProblemSolution> witness = relax(bound);
    if (!witness && !problem_.terminals.node_limits.empty()) lower_to({}, bound);
    tighten(bound);
    if (bound.is_exact()) return bound;
    if (!witness) witness = narrow(first, bound.solution.value);
    if (!witness) return bound;
    bound.solution.flow = std::move(witness->solution.flow);
    bound.sent = std::move(witness->sent);
    bound.taken = std::move(witness->taken);
    bound.unproved_nodes.clear();
    bound.unproved_edges.clear();
    return bound;
  }

  /// A limited node that is not in the cut needs no limit to prove it, and so can have its rules.
  /// Then the cut can only become smaller, or move nearer to the side that was asked for.
  void tighten(ProblemSolution& solved) {
    std::vector<NodeLimit> held = problem_.terminals.node_limits;
    while (true) {
      const std::set<Node> in_cut(solved.cut_nodes.begin(), solved.cut_nodes.end());
      const auto is_idle = [&](NodeLimit limit) {
        return limit.capacity > 0 && !in_cut.contains(limit.node);
      };
      if (std::erase_if(held, is_idle) == 0) return;
      ProblemSolution next = solve_relaxed({problem_, held}, options_);
      if (next.solution.value < solved.solution.value) {
        solved = std::move(next);
        continue;
      }
      solved.solution.cut = std::move(next.solution.cut);
      solved.cut_nodes = std::move(next.cut_nodes);
      solved.cut_sources = std::move(next.cut_sources);
      solved.cut_sinks = std::move(next.cut_sinks);
    }
  }

 private:
  /// Solves the relaxation that holds these limits, and makes it the bound if it is lower.
  /// Returns nothing if it is unbounded.
  std::optional<ProblemSolution> lower_to(std::vector<NodeLimit> held, ProblemSolution& bound) {
    try {
      ProblemSolution solved = solve_relaxed({problem_, std::move(held)}, options_);
      if (solved.solution.value < bound.solution.value) bound = solved;
      return solved;
    } catch (const Error& error) {
      if (error.fault() != Fault::unbounded) throw;
      return std::nullopt;
    }
  }

  Capacity lanes_of(Edge edge) const { return lanes_->network().capacity(forward_dart(edge)); }

  TurnFlowChecker checker_for(const ProblemSolution& solved) const {
    TurnFlowChecker checker(solved.prepared.network(), problem_.turns);
    require_no(checker.assign(solved.solution.flow), solved.solution);
    for (const TerminalFlow& flow : solved.sent) checker.start_at(flow.node, flow.amount);
    for (const TerminalFlow& flow : solved.taken) checker.end_at(flow.node, flow.amount);
    return checker;
  }

  /// Lowers the bound. A node at which the flow breaks a rule gives up its limit, and takes it back
  /// for good if the flow then breaks that. Returns a flow that breaks nothing, if one turns up.
  std::optional<ProblemSolution> relax(ProblemSolution& bound) {
    std::map<Node, int> faults;
    ProblemSolution last = bound;
    for (int round = 0; round < most_rounds && !last.is_exact(); ++round) {
      bool has_changed = false;
      for (const Node node : last.unproved_nodes) has_changed = ++faults[node] <= 2 || has_changed;
      if (!has_changed) break;
      std::vector<NodeLimit> held = problem_.terminals.node_limits;
      std::erase_if(held, [&](const NodeLimit& limit) { return faults[limit.node] == 1; });
      std::optional<ProblemSolution> next = lower_to(std::move(held), bound);
      if (!next) break;
      last = std::move(*next);
    }
    return last.is_exact() ? std::optional(std::move(last)) : std::nullopt;
  }

  /// From a flow that holds all limits, looks for one of the wanted value that breaks nothing.
  std::optional<ProblemSolution> narrow(ProblemSolution last, Capacity wanted) {
    for (int round = 0; round < most_rounds && !last.is_exact(); ++round) {
      ProblemSolution next;
      for (const Yield yield : {Yield::first, Yield::second, Yield::wholly}) {
        next = solve_relaxed(
            DerivedProblem({narrowed(last, yield), problem_.terminals, problem_.turns}), options_);
        if (next.solution.value >= wanted) break;
      }
      if (next.solution.value < wanted) return std::nullopt;
      last = std::move(next);
    }
    return last.is_exact() ? std::optional(std::move(last)) : std::nullopt;
  }

  /// The solution's network, with too little capacity for the flows that clash in it.
  PreparedNetwork narrowed(const ProblemSolution& solved, Yield yield) const {
    const Network& network = solved.prepared.network();
    IdVector<Dart, Capacity> capacities(network.capacities().begin(), network.capacities().end());
    TurnFlowChecker checker = checker_for(solved);
    const auto take_off = [&](Dart dart, Capacity amount) {
      if (dart != none<Dart> && amount > 0)
        capacities[dart] = yield == Yield::wholly ? 0 : checker.flow(dart) - amount;
    };
    for (const Node node : solved.unproved_nodes) {
      const TurnMatcher& unpaired = checker.propose_turns(node);
      for (const auto [dart, amount] :
           yield == Yield::second ? unpaired.entering : unpaired.leaving)
        take_off(dart, amount);
    }
    for (const Edge edge : solved.unproved_edges) {
      const Dart lesser = std::ranges::min(forward_dart(edge), backward_dart(edge), {},
                                           [&](Dart dart) { return checker.flow(dart); });
      const Dart yielding = yield == Yield::second ? reverse(lesser) : lesser;
      take_off(yielding, checker.flow(lesser) + checker.flow(reverse(lesser)) - lanes_of(edge));
      capacities[reverse(yielding)] =
          std::min(capacities[reverse(yielding)], lanes_of(edge) - capacities[yielding]);
    }
    return PreparedNetwork(
        {network.node_count(), network.heads(), std::vector<Capacity>(std::move(capacities))},
        solved.prepared.drawing());
  }

  const Problem& problem_;
  SolveOptions options_;
  std::optional<PreparedNetwork> lanes_;  // With the capacities that contraflow gives.
};

ProblemSolution solve_whole(const Problem& problem, const SolveOptions& options) {
  if (problem.terminals.has_limit()) refuse_overlap(problem);
  BoundSearch search(problem, options);
  ProblemSolution solved = search.solve_relaxed(DerivedProblem(problem), options);
  // Without a derived network, the workspace has checked the problem's own.
  if (!problem.terminals.has_limit() && problem.contraflow.empty()) return solved;
  if (!solved.is_exact()) {
    const std::string named = solved.solution.solver;
    solved = search.close_bounds();
    if (options.solver != "auto") solved.solution.solver.insert(0, named + "+");
  } else if (!problem.turns.empty() && options.cut != CutSide::quickest) {
    search.tighten(solved);
  }
  require_no(find_violation(problem, solved), solved.solution);
  return solved;
}

/// A named solver is asked for to be measured, and gets the network as it is. A kernel serves a
/// plain problem better than a region does, once it is there.
bool region_may_pay(const Problem& problem, const SolveOptions& options) {
  const bool has_kernel = expected_queries(problem.prepared) == Queries::many ||
                          (has_adopted_kernel(problem.prepared) && problem.turns.empty());
  const bool is_plain = problem.contraflow.empty() && !problem.terminals.has_limit();
  return problem.prepared.network().node_count() >= RegionSizes().network &&
         options.solver == "auto" && !(has_kernel && is_plain);
}

}  // namespace

bool Problem::rules_may_clash() const {
  const auto is_passable = [](NodeLimit limit) { return limit.capacity > 0; };
  return !turns.empty() &&
         (!contraflow.empty() || std::ranges::any_of(terminals.node_limits, is_passable));
}

ProblemSolution solve(const Problem& problem, const SolveOptions& options) {
  const auto solve_part = [&](const Problem& part) { return solve_whole(part, options); };
  std::optional<ProblemSolution> local =
      region_may_pay(problem, options) ? solve_in_a_region(problem, solve_part) : std::nullopt;
  return local ? std::move(*local) : solve_whole(problem, options);
}

}  // namespace planar
