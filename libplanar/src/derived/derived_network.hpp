// The one idea behind every model that is richer than a plain network.
//
// Solvers know nodes, edges and capacities, and nothing else. Whatever a question has beyond that
// is a *step* (steps.hpp), which derives a new plain network with the same flows and cuts. The
// result remembers the origin of each of its darts, so that a solution found on it can be pulled
// back, and steps compose, so that one pull-back serves any number of them.
//
// Every step keeps the ids of the nodes and edges that it is given, and adds its own after them.
// So only the additions need a record, and a step with nothing to do costs nothing: its result is
// the given network, with all that was prepared for it.
#pragma once

#include <utility>
#include <vector>

#include "planar/limits.hpp"

namespace planar {

using Origin = LimitedProblem::Origin;

/// A solution in the terms of the original network.
struct PulledBack {
  Solution solution;               ///< Its flow and its cut are those on the original darts.
  std::vector<Origin> cut_limits;  ///< The rest of the cut.
};

class DerivedNetwork {
 public:
  class Builder;

  /// The step that changes nothing.
  explicit DerivedNetwork(PreparedNetwork original);

  const PreparedNetwork& prepared() const { return prepared_; }
  const Network& network() const { return prepared_.network(); }

  Origin origin(Dart dart) const {
    const std::size_t edge = index_of(edge_of(dart));
    return edge < own_edges_ ? Origin{Origin::Kind::edge, index_of(dart)}
                             : added_edges_[edge - own_edges_];
  }

  /// The original node that this one is, or is a part of, or was added for.
  Node place(Node node) const {
    return index_of(node) < own_nodes_ ? node : added_nodes_[index_of(node) - own_nodes_];
  }

  /// The dart that carries the flow of an original one.
  Dart image(Dart original) const;

  /// The original darts that have moved to an edge of their own, with their images, ascending.
  std::span<const std::pair<Dart, Dart>> moved() const { return images_; }

  /// Both steps as one. `next` must have been derived from `prepared()`.
  DerivedNetwork then(const DerivedNetwork& next) const;

  /// Linear in the size of the solution.
  PulledBack pull_back(Solution solution) const;

 private:
  PreparedNetwork prepared_;
  std::size_t own_nodes_;
  std::size_t own_edges_;
  std::vector<Node> added_nodes_;
  std::vector<Origin> added_edges_;            // Each carries flow forwards only.
  std::vector<std::pair<Dart, Dart>> images_;  // Of the darts that have moved, ascending.
};

/// Starts from a copy of a network. A step adds nodes, then reattaches darts, then adds edges.
class DerivedNetwork::Builder {
 public:
  struct Ends {
    Node tail;
    Node head;
    bool operator==(const Ends&) const = default;
  };

  explicit Builder(const PreparedNetwork& original);

  /// It is drawn where `place` is.
  Node add_node(Node place);

  /// Gives each direction of an edge new ends. If the two no longer mirror each other, the
  /// backward dart moves to an edge of its own. Call it for edges in ascending order.
  void reattach(Edge edge, Ends forwards, Ends backwards);

  void set_capacity(Dart dart, Capacity capacity) { capacities_[dart] = capacity; }
  void add_edge(Ends ends, Capacity capacity, Origin origin);

  /// Throws Fault::too_large where the additions break the overflow contract.
  DerivedNetwork finish() &&;

 private:
  Drawing extended_drawing() const;

  DerivedNetwork result_;
  IdVector<Dart, Node> heads_;
  IdVector<Dart, Capacity> capacities_;
};

}  // namespace planar
