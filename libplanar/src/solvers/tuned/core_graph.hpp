#pragma once

#include "planar/prepared_network.hpp"
#include "solvers/tuned/layout.hpp"
#include "solvers/tuned/reduction.hpp"
#include "structures/residual_graph.hpp"

namespace planar {

/// The core of a network's reduction, numbered in Hilbert order, so that vertices which are near
/// each other in the layout tend to be near in memory too. It is built once a network, never
/// changes, and is shared by all workspaces, each of which makes a residual graph of its own from
/// it.
struct CoreGraph {
  explicit CoreGraph(const PreparedNetwork& prepared);

  /// Without flow. Its arcs' labels are links.
  ResidualGraph residual_graph() const;

  Reduction reduction;
  IdVector<Node, Vertex> vertex_of;  ///< None for an eliminated node.
  std::size_t vertex_count = 0;
  Layout layout;
};

}  // namespace planar
