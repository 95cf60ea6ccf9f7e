#pragma once

#include "critical/series_roads.hpp"

namespace planar {

/// A solved network, numbered anew so that nodes and edges which lie close together also do in
/// memory. A repair reads a compact region, and in a large network that halves its time.
struct LocalNumbering {
  /// O(n + m).
  LocalNumbering(const Network& given, const Terminals& given_terminals,
                 const Solution& given_solution, std::span<const Road> given_roads);

  Network network;
  Terminals terminals;
  std::vector<DartFlow> flow;
  std::vector<Road> roads;  ///< In the given order.
};

}  // namespace planar
