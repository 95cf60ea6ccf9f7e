#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "structures/flow_forest.hpp"
#include "structures/two_three_trees.hpp"

namespace planar {

/// A FlowForest as Galil and Naamad keep it (Network Flow and Generalized Path Compression, STOC
/// 1979): in fragments of earlier paths, each a 2-3 tree whose leaves are its edges. Every edge of
/// the forest is in exactly one fragment, and the edges of a fragment follow one another towards
/// the root.
///
/// To work on a node's path, we gather it into one fragment. A path that runs into the middle of a
/// fragment takes over all of it from there on, which is a *splice*, and the part before stays
/// behind as a fragment of its own. The top of the gathered tree then knows the bottleneck.
///
/// An operation costs O(log n) for each fragment that its path breaks into. That is O(log n)
/// fragments amortized, and O(1) on uppermost paths.
class PathFragments {
 public:
  explicit PathFragments(std::size_t node_count) : trees_(node_count), edges_(node_count) {}

  Node root(Node node) const;
  void link(Node child, Node parent, TreeDart edge);
  TreeDart cut(Node child);
  TreeDart bottleneck(Node node);
  Dart last_dart(Node node);
  void send(Node node, Capacity amount);
  void drain(const std::function<void(TreeDart)>& visit);

  /// How often a path has taken over part of another fragment.
  std::uint64_t splices() const { return splices_; }

 private:
  using Index = TwoThreeTrees::Index;

  /// A node's edge to its parent, which is the leaf with the node's index.
  struct OutEdge {
    Dart dart = none<Dart>;
    Node head = none<Node>;
    bool starts_fragment = false;
    bool listed = false;
  };

  bool is_root(Node node) const { return edges_[node].dart == none<Dart>; }
  Node end_of(Index fragment) const { return edges_[Node{trees_.last_leaf(fragment)}].head; }
  /// Breaks the node's fragment before it, and returns the part that starts there.
  Index break_at(Node node);
  /// Makes one fragment of the node's path.
  Index gather(Node node);

  TwoThreeTrees trees_;
  IdVector<Node, OutEdge> edges_;
  std::vector<Node> linked_;
  std::uint64_t splices_ = 0;
};

}  // namespace planar
