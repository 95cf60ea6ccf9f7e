// Menger's theorem: the most disjoint routes are a maximum flow with capacities of 1.
#include <algorithm>

#include "model/growing_region.hpp"
#include "planar/routes.hpp"

namespace planar {
namespace {

using ProofTest = std::function<bool(const Problem&, const ProblemSolution&)>;

/// Nothing unless both solutions pass the test.
std::optional<DisjointRoutes> count_disjoint(Problem problem, const ProofTest& is_proved) {
  const Network network = problem.prepared.network();
  std::vector<Capacity> units(network.dart_count());
  std::ranges::transform(network.capacities(), units.begin(),
                         [](Capacity capacity) { return capacity > 0 ? 1 : 0; });
  problem.prepared =
      PreparedNetwork(network.with_capacities(std::move(units)), problem.prepared.drawing());
  const SolveOptions options{.cut = CutSide::quickest};
  const ProblemSolution by_edge = solve(problem, options);
  if (!is_proved(problem, by_edge)) return std::nullopt;

  LimitedTerminals& limits = problem.terminals;
  const TerminalRoles roles(network, {limits.sources.front().nodes, limits.sinks.front().nodes});
  for (const Node node : network.nodes()) {
    if (roles[node] == Role::inner) limits.node_limits.push_back({node, 1});
  }
  problem.turns = {};
  const ProblemSolution by_node = solve(problem, options);
  if (!is_proved(problem, by_node)) return std::nullopt;
  return DisjointRoutes{by_edge.solution.value,
                        std::min(by_edge.solution.value, by_node.solution.value)};
}

}  // namespace

DisjointRoutes disjoint_routes(const PreparedNetwork& prepared, const Terminals& terminals) {
  return disjoint_routes(prepared, {}, terminals);
}

DisjointRoutes disjoint_routes(const PreparedNetwork& prepared, const TurnRules& turns,
                               const Terminals& terminals) {
  const Problem whole{prepared, {{{terminals.sources}}, {{terminals.sinks}}}, turns};
  if (prepared.network().node_count() >= RegionSizes().network) {
    GrowingRegion region(whole);
    while (const std::optional<Subnetwork> part = region.grow()) {
      const auto is_enclosed = [&](const Problem& problem, const ProblemSolution& solved) {
        return region.encloses(*part, problem, solved);
      };
      if (const auto counts = count_disjoint(part->restricted(whole), is_enclosed)) return *counts;
    }
  }
  return count_disjoint(whole, [](const auto&...) { return true; }).value_or(DisjointRoutes());
}

}  // namespace planar
