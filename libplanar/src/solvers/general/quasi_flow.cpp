// Eren, A New Approach in the Maximum Flow Problem, Bilkent University, 1989.
#include <cassert>
#include <optional>
#include <queue>

#include "solvers/general/flow_trees.hpp"
#include "solvers/general/general_solvers.hpp"
#include "solvers/general/push_relabel.hpp"
#include "structures/plain_forest.hpp"

namespace planar {
namespace {

struct SearchTreeCounts {
  std::uint64_t augmentations = 0;
  std::uint64_t replacements = 0;
  std::uint64_t relabels = 0;
};

/// A maximum flow along a tree of shortest paths from the source, which is mended after each push.
///
/// A label is a node's distance from the source, and each reached node hangs by a residual dart
/// from the label below. So the tree's path to the sink is a shortest augmenting path. Filling it
/// cuts some darts, and the nodes below them become *orphans*. An orphan takes another parent at
/// the same label if it can. Otherwise its label rises, and its children are orphans too. Labels
/// never fall, which bounds the paths by O(n m), and the flow is maximum when the sink's label
/// reaches n.
template <FlowForest Forest>
class SearchTree {
 public:
  SearchTree(FlowGraph& graph, SearchTreeCounts& counts)
      : graph_(graph),
        counts_(counts),
        trees_(graph),
        labels_(distances(graph, Measured::from_source)),
        current_(graph),
        sizes_(graph.node_count() + 1) {
    for (const Node node : graph.nodes()) {
      ++sizes_[labels_[node]];
      if (node != graph.source() && is_reached(node)) trees_.link(node, find_parent(node));
    }
  }

  void run() && {
    const Node sink = graph_.sink();
    for (; is_reached(sink); ++counts_.augmentations) {
      trees_.send(sink, trees_.bottleneck(sink));
      trees_.cut_saturated(
          sink, [&](Node child, Dart /*dart*/) { orphans_.emplace(labels_[child], child); });
      while (!orphans_.empty()) {
        const Node orphan = orphans_.top().second;
        orphans_.pop();
        adopt(orphan);
      }
    }
    trees_.cut_all();
  }

 private:
  using Orphan = std::pair<std::uint32_t, Node>;

  bool is_reached(Node node) const { return labels_[node] < graph_.node_count(); }
  bool leads_in(Dart out) const {
    return graph_.head(out) != graph_.sink() && graph_.residual(reverse(out)) > 0;
  }

  Dart find_parent(Node node) {
    const Dart out = current_.find(node, [&](Dart dart) {
      return labels_[graph_.head(dart)] + 1 == labels_[node] && leads_in(dart);
    });
    return out == none<Dart> ? out : reverse(out);
  }

  // Orphans come by rising label, so the level below is final. If it is empty, all above is cut
  // off.
  void adopt(Node node) {
    if (const Dart dart = find_parent(node); dart != none<Dart>) {
      ++counts_.replacements;
      return trees_.link(node, dart);
    }
    trees_.cut_children(node, [&](Node child) { orphans_.emplace(labels_[child], child); });
    auto label = static_cast<std::uint32_t>(graph_.node_count());
    for (const Dart out :
         sizes_[labels_[node] - 1] == 0 ? std::span<const Dart>() : graph_.darts_from(node)) {
      if (leads_in(out)) label = std::min(label, labels_[graph_.head(out)] + 1);
    }
    assert(label > labels_[node]);
    --sizes_[std::exchange(labels_[node], label)];
    ++sizes_[label];
    ++counts_.relabels;
    current_.restart(node);
    if (is_reached(node)) orphans_.emplace(label, node);
  }

  FlowGraph& graph_;
  SearchTreeCounts& counts_;
  FlowTrees<Forest> trees_;
  Distances labels_;
  CurrentDarts current_;
  std::vector<std::uint32_t> sizes_;
  std::priority_queue<Orphan, std::vector<Orphan>, std::greater<>> orphans_;
};

/// Every edge starts full: a *quasi-flow*, which keeps the capacities but leaves nodes with
/// excesses and deficits. Darts into the source and out of the sink are left out, and the two
/// directions of an edge offset each other.
///
/// The first stage sends excess to deficits by a SearchTree, with the source as an endless excess
/// and the sink as an endless deficit. When no more can move, the nodes that excess still reaches
/// hold no deficit, and every dart that leaves them is full. They are the source's side of a
/// minimum cut, which is thus known before any flow is.
///
/// The second stage returns what is left to the terminals: excess to the source on one side, and
/// deficits to the sink on the other. It leaves the cut's edges alone, so the result is a flow that
/// fills the cut, and is maximum. Each stage runs on a graph of its own, with the paper's added
/// nodes and edges, and its flow is then copied back. A path costs O(n) with parent pointers and
/// O(log n) with dynamic trees, for O(n^2 m) or O(n m log n) in all.
template <FlowForest Forest>
class QuasiFlow {
 public:
  explicit QuasiFlow(FlowGraph& graph) : graph_(graph), excess_(graph.node_count()) {
    for (const Dart dart : graph.darts()) {
      if (is_usable(dart)) move(dart, graph.capacity(dart));
    }
  }

  /// Returns the capacity of the minimum cut. The paper's alpha only keeps the terminals' own
  /// excesses from running out, and so does any amount above all capacities.
  Capacity find_cut() {
    const FlowGraph stage = balance({}, max_total_capacity + 1, max_total_capacity + 1);
    const Distances distance = distances(stage, Measured::from_source);
    for (const Node node : graph_.nodes())
      on_source_side_.push_back(distance[node] < stage.node_count());
    assert(cut_parts_excess_from_deficit());
    Capacity capacity = 0;
    for (const Dart dart : graph_.darts()) {
      if (on_source_side_[graph_.tail(dart)] && !on_source_side_[graph_.head(dart)])
        capacity += graph_.capacity(dart);
    }
    return capacity;
  }

  /// The same search without the cut's edges, and with the residual of the edge from sink to
  /// source.
  void return_by_search() {
    Capacity surplus = 0;
    Capacity deficit = 0;
    for (const Node node : graph_.nodes()) {
      if (!graph_.is_terminal(node))
        (excess_[node] > 0 ? surplus : deficit) += std::abs(excess_[node]);
    }
    balance(EdgeSpec{graph_.source(), graph_.sink(), surplus + deficit}, deficit, surplus);
  }

  /// Section IV.v. Excess moves against the flow and a deficit with it, so both only reduce it.
  void return_by_reducing(Query& query) {
    std::vector<EdgeSpec> edges;
    std::vector<Dart> reduced;
    const auto merged = [&](Node node) { return graph_.is_terminal(node) ? graph_.sink() : node; };
    for (Dart dart : graph_.darts()) {
      if (graph_.flow(dart) <= 0 || crosses_cut(dart)) continue;
      reduced.push_back(reverse(dart));
      const Capacity amount = graph_.flow(dart);
      if (on_source_side_[graph_.tail(dart)]) dart = reverse(dart);
      edges.push_back({merged(graph_.tail(dart)), merged(graph_.head(dart)), amount});
    }
    FlowGraph stage(graph_.node_count(), edges, graph_.source(), graph_.sink(), graph_.work());
    for (const Node node : graph_.nodes())
      excess_[node] = graph_.is_terminal(node) ? 0 : std::abs(excess_[node]);
    PushRelabel reduce(stage, {}, excess_);
    reduce.run(Scheme::fifo);
    for (const Edge edge : stage.edges())
      graph_.push(reduced[index_of(edge)], stage.flow(forward_dart(edge)));
    query.report_count("reduce_steps", reduce.pushes());
  }

  SearchTreeCounts counts;

 private:
  bool is_usable(Dart dart) const {
    return graph_.head(dart) != graph_.source() && graph_.tail(dart) != graph_.sink();
  }
  bool crosses_cut(Dart dart) const {
    return !on_source_side_.empty() &&
           on_source_side_[graph_.tail(dart)] != on_source_side_[graph_.head(dart)];
  }
  Capacity room(Dart dart) const {
    return crosses_cut(dart)
               ? 0
               : graph_.residual(dart) - (is_usable(dart) ? 0 : graph_.capacity(dart));
  }

  bool cut_parts_excess_from_deficit() const {
    for (const Node node : graph_.nodes()) {
      if (graph_.is_terminal(node)) continue;
      if (on_source_side_[node] ? excess_[node] < 0 : excess_[node] > 0) return false;
    }
    return on_source_side_[graph_.source()] && !on_source_side_[graph_.sink()];
  }

  void move(Dart dart, Capacity amount) {
    graph_.push(dart, amount);
    excess_[graph_.tail(dart)] -= amount;
    excess_[graph_.head(dart)] += amount;
  }

  /// Joins a supersource to all excesses and a supersink to all deficits, and sends what it can.
  FlowGraph balance(std::optional<EdgeSpec> shortcut, Capacity source_excess,
                    Capacity sink_deficit) {
    const auto supersource = id_at<Node>(graph_.node_count());
    const auto supersink = id_at<Node>(graph_.node_count() + 1);
    std::vector<EdgeSpec> edges;
    for (const Edge edge : graph_.edges()) {
      const Dart dart = forward_dart(edge);
      edges.push_back({graph_.tail(dart), graph_.head(dart), room(dart), room(reverse(dart))});
    }
    if (shortcut) edges.push_back(*shortcut);
    for (const Node node : graph_.nodes()) {
      const Capacity excess = node == graph_.source() ? source_excess
                              : node == graph_.sink() ? -sink_deficit
                                                      : excess_[node];
      if (excess != 0)
        edges.push_back(excess > 0 ? EdgeSpec{supersource, node, excess}
                                   : EdgeSpec{node, supersink, -excess});
    }
    FlowGraph stage(graph_.node_count() + 2, edges, supersource, supersink, graph_.work());
    SearchTree<Forest>(stage, counts).run();
    for (const Edge edge : graph_.edges()) move(forward_dart(edge), stage.flow(forward_dart(edge)));
    return stage;
  }

  FlowGraph& graph_;
  IdVector<Node, Capacity> excess_;
  IdVector<Node, bool> on_source_side_;  // Empty during the first stage.
};

template <FlowForest Forest>
void solve_by_quasi_flow(Query& query) {
  solve_simple_graph(query, [&](FlowGraph& graph) {
    QuasiFlow<Forest> algorithm(graph);
    const Capacity cut = algorithm.find_cut();
    query.report_amount("first_stage_cut", cut);
    query.report_count("first_stage_augmentations", algorithm.counts.augmentations);
    if (query.settings().text("second") == "search") {
      algorithm.return_by_search();
    } else {
      algorithm.return_by_reducing(query);
    }
    assert(conserves_flow(graph) && graph.value() == cut);
    query.report_count("augmentations", algorithm.counts.augmentations);
    query.report_count("replacements", algorithm.counts.replacements);
    query.report_count("relabels", algorithm.counts.relabels);
  });
}

}  // namespace

void solve_quasi_flow(Query& query) {
  solve_by_quasi_flow<PlainForest>(query);
}

void solve_quasi_flow_trees(Query& query) {
  solve_by_quasi_flow<DynamicTrees>(query);
}

}  // namespace planar
