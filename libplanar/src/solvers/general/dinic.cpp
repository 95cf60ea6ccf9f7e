// Blocking flows by depth-first search: as Dinic had it, and with a forest that remembers paths.
#include "solvers/general/augmenting_paths.hpp"
#include "solvers/general/general_solvers.hpp"
#include "solvers/general/layered_network.hpp"
#include "solvers/path_saturation.hpp"
#include "structures/path_fragments.hpp"

namespace planar {
namespace {

struct DinicRules {
  Dart next_dart(Node tip) { return layered.first_dart(tip); }
  void advance(Dart dart) { path.advance(dart); }
  void before_augmenting() {}
  bool retreat(Node dead_end) {
    layered.delete_node(dead_end);
    path.retreat();
    return dead_end != layered.graph().source();
  }

  LayeredNetwork& layered;
  StackPath& path;
};

struct LayerGuide {
  bool is_sink(Node node) const { return node == graph.sink(); }
  Node head(Dart dart) const { return graph.head(dart); }
  Node tail(Dart dart) const { return graph.tail(dart); }
  void retire(TreeDart edge) { graph.push(edge.dart, graph.residual(edge.dart) - edge.residual); }
  TreeDart next_dart(Node node) {
    const Dart dart = layered.first_dart(node);
    if (dart == none<Dart>) return {};
    layered.delete_first_dart(node);
    return {dart, graph.residual(dart)};
  }

  LayeredNetwork& layered;
  FlowGraph& graph;
};

template <FlowForest Forest>
void block_with_forest(Query& query, Forest& forest) {
  Saturation total;
  solve_in_phases(query, [&](LayeredNetwork& layered) {
    LayerGuide guide{layered, layered.graph()};
    const Saturation phase = saturate_paths(forest, layered.graph().source(), guide);
    total.augmentations += phase.augmentations;
    total.links += phase.links;
  });
  query.report_count("augmentations", total.augmentations);
  query.report_count("links", total.links);
}

}  // namespace

// Dinic's algorithm (Soviet Mathematics Doklady 11, 1970). In each phase a depth-first search
// follows the first remaining dart of each node through the layered network. At the sink it fills
// the path's bottleneck and goes back to the first full dart. At a dead end it deletes the node,
// which no path of this phase can use again. When the source is deleted, the flow is blocking.
//
// Each augmentation fills a dart and costs O(n), and each retreat deletes a node, so a phase takes
// O(n m) and all of them O(n^2 m).
void solve_dinic(Query& query) {
  std::uint64_t augmentations = 0;
  solve_in_phases(query, [&](LayeredNetwork& layered) {
    StackPath path(layered.graph());
    DinicRules rules{layered, path};
    augmentations += augment_paths(layered.graph(), path, rules);
  });
  query.report_count("augmentations", augmentations);
}

// Dinic's phases on dynamic trees (Sleator and Tarjan, JCSS 26(3), 1983). Dinic's search forgets
// the part of a path beyond a full dart and may walk it again. `saturate_paths` keeps that part in
// a forest and crosses it in one step. Each dart is linked and cut at most once a phase, for
// O(log n) amortized, so all phases take O(n m log n). Where the paper cuts all edges into a dead
// end at once, we cut each when the search next comes by it.
void solve_sleator_tarjan(Query& query) {
  DynamicTrees forest(query.network().node_count());
  block_with_forest(query, forest);
}

// The same search on Galil and Naamad's path fragments (STOC 1979), so it finds the same paths. A
// path is gathered from O(log n) fragments amortized, for O(log n) each, so all phases take
// O(n m log^2 n).
void solve_galil_naamad(Query& query) {
  PathFragments forest(query.network().node_count());
  block_with_forest(query, forest);
  query.report_count("splices", forest.splices());
}

}  // namespace planar
