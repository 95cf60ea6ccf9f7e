#pragma once

#include "planar/prepared_network.hpp"
#include "solvers/tuned/layout.hpp"
#include "solvers/tuned/reduction.hpp"
#include "structures/residual_graph.hpp"

namespace planar {

/// The core of a network's reduction, numbered in Hilbert order. Built once a network and shared by
/// all workspaces.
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
