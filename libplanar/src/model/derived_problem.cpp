#include "model/derived_problem.hpp"

#include <algorithm>

#include "base/sparse_map.hpp"
#include "model/solve_once.hpp"
#include "network/input_checks.hpp"
#include "planar/error.hpp"

namespace planar {

DerivedProblem::DerivedProblem(const Problem& problem, std::vector<NodeLimit> held_limits)
    : limits{problem.terminals.sources, problem.terminals.sinks, std::move(held_limits)},
      derived(with_contraflow(problem.prepared, problem.contraflow)),
      with_lanes(derived.prepared()) {
  require_fit(problem.turns, problem.prepared.network());
  LimitStep limited = with_limits(with_lanes, limits);
  derived = derived.then(limited.derived);
  terminals = std::move(limited.terminals);
  turns = limits.has_limit() ? carried_over(problem.turns, derived) : problem.turns;
}

Solution DerivedProblem::solve(const SolveOptions& options) const {
  return solve_once(derived.prepared(), turns, terminals, options);
}

ProblemSolution DerivedProblem::pull_back(Solution solution) const {
  ProblemSolution solved{with_lanes};
  share_out(solution, solved);
  auto [own, cut_limits] = derived.pull_back(std::move(solution));
  solved.solution = std::move(own);
  for (const auto [kind, index] : cut_limits) {
    if (kind == Origin::Kind::node) solved.cut_nodes.push_back(limits.node_limits[index].node);
    if (kind == Origin::Kind::source) solved.cut_sources.push_back(index);
    if (kind == Origin::Kind::sink) solved.cut_sinks.push_back(index);
  }
  return solved;
}

// A limited group's flow is on its connectors. What else a node sends or takes is its other
// groups'.
void DerivedProblem::share_out(const Solution& solution, ProblemSolution& solved) const {
  const Network& network = derived.network();
  SparseMap<Node, Capacity> sends(with_lanes.network().node_count());
  for (const auto [dart, amount] : solution.flow) {
    const auto [kind, index] = derived.origin(dart);
    const Node tail = derived.place(network.tail(dart));
    const Node head = derived.place(network.head(dart));
    if (kind == Origin::Kind::edge) {
      sends.set(tail, sends[tail] + amount);
      sends.set(head, sends[head] - amount);
    } else if (kind == Origin::Kind::connector && index < limits.sources.size()) {
      solved.sent.push_back({index, head, amount});
      sends.set(head, sends[head] - amount);
    } else if (kind == Origin::Kind::connector && index != turn_connector.index) {
      solved.taken.push_back({index - limits.sources.size(), tail, amount});
      sends.set(tail, sends[tail] + amount);
    }
  }
  const auto share = [&](const std::vector<TerminalGroup>& groups, Capacity sign,
                         std::vector<TerminalFlow>& flows) {
    for (std::size_t group = 0; group < groups.size(); ++group) {
      if (groups[group].limit != unlimited) continue;
      for (const Node node : groups[group].nodes) {
        if (sign * sends[node] <= 0) continue;
        flows.push_back({group, node, sign * sends[node]});
        sends.set(node, 0);
      }
    }
  };
  share(limits.sources, 1, solved.sent);
  share(limits.sinks, -1, solved.taken);
}

}  // namespace planar
