#include <algorithm>

#include "flow/terminal_roles.hpp"
#include "planar/limits.hpp"
#include "planar/routes.hpp"

namespace planar {

// Menger's theorem.
DisjointRoutes disjoint_routes(const PreparedNetwork& prepared, const Terminals& terminals) {
  const Network& network = prepared.network();
  std::vector<Capacity> units(network.dart_count());
  std::ranges::transform(network.capacities(), units.begin(),
                         [](Capacity capacity) { return capacity > 0 ? 1 : 0; });
  const PreparedNetwork unit_network(
      Network(network.node_count(), network.heads(), std::move(units)), prepared.drawing());

  TerminalRoles roles(network.node_count());
  roles.assign(terminals);
  LimitedTerminals limits{{{terminals.sources}}, {{terminals.sinks}}};
  for (const Node node : network.nodes()) {
    if (roles[node] == Role::inner) limits.node_limits.push_back({node, 1});
  }
  const LimitedProblem split(unit_network, limits);
  const SolveOptions options{.cut = CutSide::quickest};
  return {solve(unit_network, terminals, options).value,
          solve(split.prepared(), split.terminals(), options).value};
}

}  // namespace planar
