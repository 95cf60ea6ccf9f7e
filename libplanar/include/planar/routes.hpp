// A flow as routes from the sources to the sinks.
#pragma once

#include <functional>

#include "planar/solve.hpp"

namespace planar {

/// Replaces the solution's flow by a maximum flow of the least total length. `lengths` has one
/// entry for each edge, from 1 to 2^31. It takes one shortest-path search for each augmenting path,
/// and so is slower than `solve`. The result is checked.
Solution shortest_flow(const Network& network, const Terminals& terminals, Solution solution,
                       std::span<const std::uint32_t> lengths,
                       const std::function<void(double)>& progress = {});

/// A path from a source to a sink, and the flow along it.
struct Route {
  Capacity amount = 0;
  std::vector<Dart> darts;
};

/// Splits a solution's flow into at most as many routes as it has darts, by falling amount.
std::vector<Route> routes(const Network& network, const Solution& solution);

/// How many independent routes join the sources to the sinks.
struct DisjointRoutes {
  std::int64_t by_edge = 0;  ///< The most routes of which no two share an edge.
  std::int64_t by_node = 0;  ///< The most of which no two share any node but a terminal.
};

/// Counts the disjoint routes, by Menger's theorem.
DisjointRoutes disjoint_routes(const PreparedNetwork& prepared, const Terminals& terminals);

/// Under turn rules both counts are upper bounds: two routes may use an edge in opposite
/// directions, and routes that share no node are counted without the rules, up to `by_edge`.
DisjointRoutes disjoint_routes(const PreparedNetwork& prepared, const TurnRules& turns,
                               const Terminals& terminals);

}  // namespace planar
