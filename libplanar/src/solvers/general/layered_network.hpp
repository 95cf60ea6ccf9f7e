// Dinic's phases (Wilf 3.6). The solvers that share them differ only in how they block a layered
// network.
#pragma once

#include <cassert>

#include "solvers/general/flow_graph.hpp"

namespace planar {

/// The residual darts that lead one layer nearer to the sink, on shortest paths from the source. A
/// node's *layer* is its distance from the source when the phase starts, and the *height* is the
/// sink's. Dead ends are not removed beforehand: the solver deletes them as it meets them.
///
/// This is a view of the graph and no copy. Flow along its darts opens only darts that lead back a
/// layer, which it does not hold. So it only shrinks, and one pass over each node's darts serves a
/// whole phase.
class LayeredNetwork {
 public:
  explicit LayeredNetwork(FlowGraph& graph)
      : graph_(graph), layer_(distances(graph, Measured::from_source)), current_(graph) {}

  FlowGraph& graph() const { return graph_; }
  bool reaches_sink() const { return height() < graph_.node_count(); }
  std::uint32_t height() const { return layer_[graph_.sink()]; }
  std::uint32_t layer(Node node) const { return layer_[node]; }

  /// The sink is alone in its layer.
  bool holds(Node node) const { return layer_[node] < height() || node == graph_.sink(); }
  bool holds(Dart dart) const {
    return graph_.residual(dart) > 0 &&
           layer_[graph_.head(dart)] == layer_[graph_.tail(dart)] + 1 && holds(graph_.head(dart));
  }

  /// The node's first dart that is neither full nor deleted, or none.
  Dart first_dart(Node node) {
    return current_.find(node, [&](Dart dart) { return holds(dart); });
  }
  void delete_first_dart(Node node) { current_.advance(node); }

  /// With its darts, for the rest of the phase. Not for the sink.
  void delete_node(Node node) {
    assert(node != graph_.sink());
    layer_[node] = UINT32_MAX - 1;
  }

  Grouping<Node, Node> nodes_by_layer() const {
    return group_by_key<Node, Node>(height() + 1, [&](auto emit) {
      for (const Node node : graph_.nodes()) {
        if (holds(node)) emit(Node{layer_[node]}, node);
      }
    });
  }

 private:
  FlowGraph& graph_;
  Distances layer_;
  CurrentDarts current_;
};

/// Calls `block(layered)` for each phase, which must add a *blocking* flow: one that fills a dart
/// on every path through the layered network. Any residual path that is left must then use a dart
/// that does not advance a layer, and so is longer. The height grows with each phase, so there are
/// fewer phases than nodes, and the flow is maximum when the sink is out of reach.
template <class Block>
void solve_in_phases(Query& query, Block block) {
  solve_simple_graph(query, [&](FlowGraph& graph) {
    std::uint64_t phases = 0;
    [[maybe_unused]] std::uint32_t last_height = 0;
    for (;; ++phases) {
      LayeredNetwork layered(graph);
      if (!layered.reaches_sink()) break;
      assert(layered.height() > last_height && "the last phase's flow was blocking");
      last_height = layered.height();
      block(layered);
    }
    assert(conserves_flow(graph));
    query.report_count("phases", phases);
  });
}

}  // namespace planar
