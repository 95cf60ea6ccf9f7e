#pragma once

#include <cassert>

#include "solvers/general/flow_graph.hpp"
#include "structures/dynamic_trees.hpp"

namespace planar {

/// A forest of a graph's darts. While a dart is in it, the forest knows its residual and the graph
/// does not; cutting it brings the graph up to date, for its reverse too. That delay is what lets
/// flow go along a whole path in one operation. A dart has residual capacity when it is linked, and
/// the caller cuts those that fill.
template <FlowForest Forest = DynamicTrees>
class FlowTrees {
 public:
  explicit FlowTrees(FlowGraph& graph)
      : graph_(graph),
        forest_(graph.node_count()),
        darts_(graph.node_count(), none<Dart>),
        children_(graph.node_count()) {}

  /// The dart between the node and its parent; none at a root.
  Dart dart_of(Node node) const { return darts_[node]; }
  Node root(Node node) { return forest_.root(node); }
  Capacity bottleneck(Node node) { return forest_.bottleneck(node).residual; }
  void send(Node node, Capacity amount) { forest_.send(node, amount); }

  /// The dart may lead to the parent or come from it, but all on one path must agree.
  void link(Node child, Dart dart) {
    assert(darts_[child] == none<Dart> && graph_.residual(dart) > 0);
    const Node parent = other_end(dart, child);
    forest_.link(child, parent, {dart, graph_.residual(dart)});
    darts_[child] = dart;
    children_[parent].push_back(child);
    ++links_;
  }

  void cut(Node child) {
    store(forest_.cut(child));
    darts_[child] = none<Dart>;
  }

  /// Cuts the full darts on the node's path, and tells `visit` each one's child end.
  template <class Visit>
  void cut_saturated(Node node, Visit visit) {
    for (TreeDart narrowest;
         darts_[node] != none<Dart> && (narrowest = forest_.bottleneck(node)).residual == 0;) {
      const Node tail = graph_.tail(narrowest.dart);
      const Node child = darts_[tail] == narrowest.dart ? tail : graph_.head(narrowest.dart);
      cut(child);
      visit(child, narrowest.dart);
    }
  }

  template <class Visit>
  void cut_children(Node parent, Visit visit) {
    for (const Node child : children_[parent]) {
      if (darts_[child] == none<Dart> || other_end(darts_[child], child) != parent) continue;
      cut(child);
      visit(child);
    }
    children_[parent].clear();
  }

  void cut_all() {
    forest_.drain([&](TreeDart edge) { store(edge); });
    std::ranges::fill(darts_, none<Dart>);
  }

  std::uint64_t links() const { return links_; }

 private:
  Node other_end(Dart dart, Node end) const {
    return graph_.head(dart) == end ? graph_.tail(dart) : graph_.head(dart);
  }
  void store(TreeDart edge) { graph_.push(edge.dart, graph_.residual(edge.dart) - edge.residual); }

  FlowGraph& graph_;
  Forest forest_;
  IdVector<Node, Dart> darts_;
  IdVector<Node, std::vector<Node>> children_;  // And some that have been cut since.
  std::uint64_t links_ = 0;
};

}  // namespace planar
