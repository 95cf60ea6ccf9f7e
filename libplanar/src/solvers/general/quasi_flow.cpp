// Eren, A New Approach in the Maximum Flow Problem, Bilkent University, 1989.
#include <cassert>
#include <cstdlib>
#include <utility>
#include <vector>

#include "flow/flow_cleaner.hpp"
#include "solvers/general/general_solvers.hpp"
#include "solvers/general/reduce_relabel.hpp"
#include "solvers/general/search_tree.hpp"
#include "structures/plain_forest.hpp"

namespace planar {
namespace {

using SourceSide = IdVector<Node, bool>;

/// Fills every dart but those into the source and out of the sink, and returns the paper's graph
/// G'' as a residual graph. Its first edges are the given ones. The next is the return edge from
/// the sink to the source, and the rest join a supersource to each excess and each deficit to a
/// supersink.
///
/// The return edge carries alpha, so that the source has an excess and the sink a deficit. The
/// paper asks only that it exceed the flow at either, and we take the least such number, which
/// cannot overflow.
FlowGraph fill_and_extend(FlowGraph& graph) {
  const auto usable = [&](Dart dart) {
    return graph.head(dart) != graph.source() && graph.tail(dart) != graph.sink()
               ? graph.capacity(dart)
               : 0;
  };
  IdVector<Node, Capacity> excess(graph.node_count());
  std::vector<EdgeSpec> edges;
  for (const Edge edge : graph.edges()) {
    const Dart dart = forward_dart(edge);
    const Capacity net = usable(dart) - usable(reverse(dart));
    graph.push(dart, net);
    excess[graph.tail(dart)] -= net;
    excess[graph.head(dart)] += net;
    edges.push_back({graph.tail(dart), graph.head(dart), usable(reverse(dart)), usable(dart)});
  }
  const Capacity alpha = std::max(-excess[graph.source()], excess[graph.sink()]) + 1;
  edges.push_back({graph.sink(), graph.source(), 0, alpha});
  excess[graph.source()] += alpha;
  excess[graph.sink()] -= alpha;

  const auto supersource = id_at<Node>(graph.node_count());
  const auto supersink = id_at<Node>(graph.node_count() + 1);
  for (const Node node : graph.nodes()) {
    if (excess[node] > 0) edges.push_back({supersource, node, excess[node]});
    if (excess[node] < 0) edges.push_back({node, supersink, -excess[node]});
  }
  return {graph.node_count() + 2, edges, supersource, supersink, graph.work()};
}

/// Every edge starts full: a *quasi-flow*, which keeps the capacities but leaves nodes with
/// excesses and deficits. The two directions of an edge offset each other.
///
/// The first stage sends excess to deficits by a SearchTree, without the return edge. When no more
/// can move, the nodes of the tree hold no deficit, the others no excess, and every dart that
/// leaves the tree is full. So the tree is the source's side of a minimum cut, which is thus known
/// before any flow is.
///
/// The second stage deletes the cut's edges and opens the return edge. The tree and its labels
/// stay, and it grows from the source over that edge into the sink's side. Each path now takes an
/// excess back to the source and on from the sink to a deficit, until none is left. The result is a
/// flow that fills the cut, and is maximum. A path costs O(n) with parent pointers and O(log n)
/// with dynamic trees, for O(n^2 m) or O(n m log n) in all.
template <FlowForest Forest>
class QuasiFlow {
 public:
  explicit QuasiFlow(FlowGraph& graph)
      : graph_(graph), extended_(fill_and_extend(graph)), tree_(extended_) {}

  /// Returns the amount moved.
  Capacity run_first_stage() {
    keep_darts([&](Dart dart) { return edge_of(dart) != return_edge(); });
    tree_.grow_from(extended_.source());
    const Capacity moved = tree_.saturate();
    const Distances to_deficit = distances(extended_, Measured::to_sink);
    for (const Node node : graph_.nodes()) {
      smallest_side_.push_back(tree_.is_reached(node));
      largest_side_.push_back(to_deficit[node] == extended_.node_count());
    }
    assert(smallest_side_[graph_.source()] && !largest_side_[graph_.sink()]);
    return moved;
  }

  /// Returns the number of nodes that it had to label anew.
  std::size_t run_second_stage() {
    keep_darts([&](Dart dart) {
      return edge_of(dart) >= return_edge() ||
             smallest_side_[graph_.tail(dart)] == smallest_side_[graph_.head(dart)];
    });
    const std::size_t labelled = tree_.grow_from(graph_.source());
    tree_.saturate();
    return labelled;
  }

  /// Ends the search, and brings the given graph up to date.
  void finish() {
    tree_.finish();
    for (const Edge edge : graph_.edges())
      graph_.push(forward_dart(edge), extended_.flow(forward_dart(edge)));
  }

  // The source's sides of the two canonical cuts: the nodes that an excess reaches, and those that
  // reach no deficit.
  const SourceSide& smallest_side() const { return smallest_side_; }
  const SourceSide& largest_side() const { return largest_side_; }

  const SearchTreeCounts& counts() const { return tree_.counts(); }

 private:
  Edge return_edge() const { return id_at<Edge>(graph_.dart_count() / 2); }

  template <class Test>
  void keep_darts(Test test) {
    std::vector<Dart> kept;
    for (const Dart dart : extended_.darts()) {
      if (test(dart)) kept.push_back(dart);
    }
    extended_.reorder(kept);
  }

  FlowGraph& graph_;
  FlowGraph extended_;
  SearchTree<Forest> tree_;
  SourceSide smallest_side_;
  SourceSide largest_side_;
};

Capacity capacity_out_of(const FlowGraph& graph, const SourceSide& side) {
  Capacity capacity = 0;
  for (const Dart dart : graph.darts()) {
    if (side[graph.tail(dart)] && !side[graph.head(dart)]) capacity += graph.capacity(dart);
  }
  return capacity;
}

/// The network's darts out of a side of its simple graph.
FoundCut cut_in_network(const Network& network, const SimpleNodes& nodes, const SourceSide& side) {
  const auto inside = [&](Node node) { return side[nodes.merged[node]]; };
  FoundCut cut;
  for (const Dart dart : network.darts()) {
    if (network.capacity(dart) > 0 && inside(network.tail(dart)) && !inside(network.head(dart)))
      cut.darts.push_back(dart);
  }
  return cut;
}

/// Of the inner nodes, the excesses and the deficits together.
Capacity total_imbalance(const FlowGraph& graph) {
  Capacity total = 0;
  for (const Node node : graph.nodes()) {
    Capacity outflow = 0;
    for (const Dart dart : graph.darts_from(node)) outflow += graph.flow(dart);
    if (!graph.is_terminal(node)) total += std::abs(outflow);
  }
  return total;
}

/// Leaves a maximum preflow, whose excess the caller takes back. Turned round, the flow on the
/// sink's side is a preflow from the sink to the cut, so the same cleaning removes the deficits.
void clean_deficits(FlowGraph& graph, const SourceSide& side) {
  std::vector<Dart> darts;
  std::vector<FlowCleaner::ArcFlow> turned;
  for (const Dart dart : graph.darts()) {
    if (graph.flow(dart) <= 0 || side[graph.head(dart)]) continue;
    const Node tail = side[graph.tail(dart)] ? graph.source() : graph.tail(dart);
    darts.push_back(dart);
    turned.push_back({index_of(graph.head(dart)), index_of(tail), graph.flow(dart)});
  }
  FlowCleaner(graph.node_count()).clean(turned, index_of(graph.source()));
  for (std::size_t i = 0; i < darts.size(); ++i)
    graph.push(darts[i], turned[i].amount - graph.flow(darts[i]));
}

/// The cut that the caller gets is the first stage's, whatever then makes the flow that proves it.
template <FlowForest Forest>
void solve_by_quasi_flow(Query& query) {
  solve_simple_graph(query, [&](FlowGraph& graph) {
    QuasiFlow<Forest> algorithm(graph);
    const Capacity moved = algorithm.run_first_stage();
    const SourceSide& side = algorithm.smallest_side();
    query.report_amount("first_stage_cut", capacity_out_of(graph, side));
    query.report_count("first_stage_augmentations", algorithm.counts().augmentations);
    query.report_amount("first_stage_flow", moved);
    const SimpleNodes nodes(query);
    query.offer_cut(
        [at_sources = cut_in_network(query.network(), nodes, side),
         at_sinks = cut_in_network(query.network(), nodes, algorithm.largest_side())](
            CutSide wanted) { return wanted == CutSide::sink ? at_sinks : at_sources; });

    const std::string& second = query.settings().text("second");
    if (second == "search") query.report_count("second_stage_labels", algorithm.run_second_stage());
    algorithm.finish();
    if (second == "reduce") {
      ReduceRelabel reduction(graph, side);
      reduction.run();
      reduction.report(query);
    }
    if (second == "none") {
      query.report_amount("finishing_flow", total_imbalance(graph));
      clean_deficits(graph, side);
    }
    assert((second == "none" || conserves_flow(graph)) &&
           graph.value() == capacity_out_of(graph, side));
    query.report_count("augmentations", algorithm.counts().augmentations);
    query.report_count("replacements", algorithm.counts().replacements);
    query.report_count("relabels", algorithm.counts().relabels);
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
