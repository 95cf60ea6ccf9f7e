#include <algorithm>

#include "flow/terminal_roles.hpp"
#include "model/solve_once.hpp"
#include "planar/limits.hpp"
#include "planar/routes.hpp"

namespace planar {

DisjointRoutes disjoint_routes(const PreparedNetwork& prepared, const Terminals& terminals) {
  return disjoint_routes(prepared, {}, terminals);
}

// Menger's theorem.
DisjointRoutes disjoint_routes(const PreparedNetwork& prepared, const TurnRules& turns,
                               const Terminals& terminals) {
  const Network& network = prepared.network();
  std::vector<Capacity> units(network.dart_count());
  std::ranges::transform(network.capacities(), units.begin(),
                         [](Capacity capacity) { return capacity > 0 ? 1 : 0; });
  const PreparedNetwork unit_network(
      Network(network.node_count(), network.heads(), std::move(units)), prepared.drawing());

  const TerminalRoles roles(network, terminals);
  LimitedTerminals limits{{{terminals.sources}}, {{terminals.sinks}}};
  for (const Node node : network.nodes()) {
    if (roles[node] == Role::inner) limits.node_limits.push_back({node, 1});
  }
  const LimitedProblem split(unit_network, limits);
  const SolveOptions options{.cut = CutSide::quickest};
  const Capacity by_edge = solve_once(unit_network, turns, terminals, options).value;
  return {by_edge, std::min(by_edge, solve(split.prepared(), split.terminals(), options).value)};
}

}  // namespace planar
