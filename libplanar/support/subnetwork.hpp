// A region of a large network as a network of its own, so that a local question costs what its
// region costs.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "planar/problem.hpp"

namespace planar {

/// When regions are tried, and how they grow. All sizes are in nodes.
struct RegionSizes {
  /// In a smaller network, a region that fails costs more than one can save.
  std::size_t network = 150'000;
  std::size_t first = 12'000;

  /// So all regions that fail cost less together than the last.
  std::size_t after(std::size_t size) const { return std::max(first, 3 * size); }
};

/// Some nodes of a network with all edges among them. Both keep their order, so a list that ascends
/// in one numbering does in the other. Its edges are drawn straight.
class Subnetwork {
 public:
  /// Each node must be listed once.
  Subnetwork(const PreparedNetwork& whole, std::span<const Node> nodes);

  const PreparedNetwork& prepared() const { return prepared_; }

  /// The edges of the whole network that it has, ascending.
  std::span<const Edge> original_edges() const { return edges_; }
  Node original(Node node) const { return nodes_[node]; }
  Dart original(Dart dart) const {
    const Edge edge = edges_[edge_of(dart)];
    return is_forward(dart) ? forward_dart(edge) : backward_dart(edge);
  }

  /// The ids here of those nodes or edges of the whole network that it has.
  template <Identifier Id>
  std::vector<Id> images(const std::vector<Id>& originals) const {
    std::vector<Id> inside;
    for (const Id id : originals) {
      if (const Id found = image(id); found != none<Id>) inside.push_back(found);
    }
    return inside;
  }

  /// A problem on the same nodes and edges as the whole network, without all that lies outside.
  /// Every terminal group keeps its place, though it may lose all its nodes. Throws
  /// Fault::bad_input for an unknown node or a negative limit on one.
  Problem restricted(const Problem& whole) const;

 private:
  // None for what lies outside.
  Node image(Node original) const;
  Edge image(Edge original) const;
  Dart image(Dart original) const;

  IdVector<Node, bool> has_;  // By the whole network's nodes.
  IdVector<Node, Node> nodes_;
  IdVector<Edge, Edge> edges_;
  PreparedNetwork prepared_;
};

}  // namespace planar
