#pragma once

#include <cassert>
#include <utility>

#include "structures/flow_forest.hpp"

namespace planar {

/// A FlowForest of parent pointers, in which each node stores the edge to its parent. An operation
/// on a path walks it, and so costs its length.
class PlainForest {
 public:
  explicit PlainForest(std::size_t node_count) : up_(node_count) {}

  Node root(Node node) const {
    while (up_[node].parent != none<Node>) node = up_[node].parent;
    return node;
  }
  void link(Node child, Node parent, TreeDart edge) {
    assert(up_[child].parent == none<Node> && "the child is a root");
    up_[child] = {parent, edge};
  }
  TreeDart cut(Node child) { return std::exchange(up_[child], {}).edge; }

  TreeDart bottleneck(Node node) const {
    TreeDart least = up_[node].edge;
    for (; up_[node].parent != none<Node>; node = up_[node].parent) {
      if (up_[node].edge.residual <= least.residual) least = up_[node].edge;
    }
    return least;
  }

  Dart last_dart(Node node) const {
    while (up_[up_[node].parent].parent != none<Node>) node = up_[node].parent;
    return up_[node].edge.dart;
  }

  void send(Node node, Capacity amount) {
    for (; up_[node].parent != none<Node>; node = up_[node].parent) {
      assert(amount <= up_[node].edge.residual);
      up_[node].edge.residual -= amount;
    }
  }

  template <class Visit>
  void drain(Visit visit) {
    for (const Node node : up_.ids()) {
      if (up_[node].parent != none<Node>) visit(cut(node));
    }
  }

 private:
  struct Up {
    Node parent = none<Node>;
    TreeDart edge;
  };

  IdVector<Node, Up> up_;
};

}  // namespace planar
