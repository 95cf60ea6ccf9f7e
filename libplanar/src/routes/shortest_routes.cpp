#include <algorithm>

#include "flow/solution_finisher.hpp"
#include "flow/turn_checker.hpp"
#include "model/derived_problem.hpp"
#include "network/input_checks.hpp"

namespace planar {
namespace {

/// The problem with the given flow as its capacities. Any part of that flow keeps the node limits
/// that the whole keeps. So those limits are dropped, and their nodes can have their turn rules
/// instead.
DerivedProblem within_the_flow(const Problem& problem, const ProblemSolution& solved) {
  const Network& network = solved.prepared.network();
  std::vector<Capacity> flows(network.dart_count());
  for (const auto [dart, amount] : solved.solution.flow) flows.at(index_of(dart)) = amount;
  std::vector<NodeLimit> without_rules;
  for (const Node node : solved.unproved_nodes) without_rules.push_back({node, unlimited});
  const PreparedNetwork support({network.node_count(), network.heads(), std::move(flows)},
                                solved.prepared.drawing());
  return {{support, problem.terminals, problem.turns}, std::move(without_rules)};
}

std::vector<Route> take_routes(DerivedProblem plain, ProblemSolution& solved,
                               std::span<const std::uint32_t> lengths,
                               const std::function<void(double)>& progress) {
  plain.split_all_turns();
  const DerivedNetwork& derived = plain.derived;
  std::vector<std::uint32_t> derived_lengths;
  for (const Edge edge : derived.network().edges()) {
    const auto [kind, index] = derived.origin(forward_dart(edge));
    derived_lengths.push_back(kind == Origin::Kind::edge ? lengths[index_of(edge_of(Dart{index}))]
                                                         : 1);
  }
  const Solution shortest =
      shortest_flow(derived.network(), plain.terminals, plain.solve({.cut = CutSide::quickest}),
                    derived_lengths, progress);
  std::vector<Route> found = routes(derived.network(), shortest);
  for (Route& route : found) {
    for (const Dart dart : std::exchange(route.darts, {})) {
      const auto [kind, index] = derived.origin(dart);
      if (kind == Origin::Kind::edge) route.darts.push_back(Dart{index});
    }
  }
  ProblemSolution pulled = plain.pull_back(shortest);
  solved.solution.flow = std::move(pulled.solution.flow);
  solved.sent = std::move(pulled.sent);
  solved.taken = std::move(pulled.taken);
  return found;
}

}  // namespace

std::vector<Route> shortest_routes(const Problem& problem, ProblemSolution& solved,
                                   std::span<const std::uint32_t> lengths,
                                   const std::function<void(double)>& progress) {
  if (lengths.size() != problem.prepared.network().edge_count())
    throw Error(Fault::bad_input, "each edge needs a length from 1 to 2^31");
  require_valid_solution(find_violation(problem, solved));

  // The shortest flow of the relaxation is the shortest of all, if it breaks nothing.
  if (solved.unproved_nodes.empty()) {
    ProblemSolution shortest = solved;
    std::vector<Route> found = take_routes(DerivedProblem(problem), shortest, lengths, progress);
    if (!find_violation(problem, shortest)) {
      solved = std::move(shortest);
      return found;
    }
  }
  std::vector<Route> found =
      take_routes(within_the_flow(problem, solved), solved, lengths, progress);
  require_no(find_violation(problem, solved), solved.solution);
  return found;
}

}  // namespace planar
