// Ford and Fulkerson's labelling algorithm (Wilf 3.3), and Edmonds and Karp's order for it.
#include <cassert>
#include <deque>

#include "base/sparse_map.hpp"
#include "solvers/general/flow_graph.hpp"
#include "solvers/general/general_solvers.hpp"

namespace planar {
namespace {

enum class ScanOrder { first_labelled, last_labelled };

/// How a node was reached, and how much more can flow to it that way.
struct PathLabel {
  Dart entry = none<Dart>;
  Capacity residual = 0;
  bool operator==(const PathLabel&) const = default;
};

/// Labels and scans until the sink has a label, or nothing is left to scan.
void label_and_scan(const FlowGraph& graph, ScanOrder order, bool backwards,
                    SparseMap<Node, PathLabel>& labels) {
  labels.clear();
  labels.set(graph.source(), {none<Dart>, unlimited});
  std::deque<Node> unscanned{graph.source()};
  while (!unscanned.empty() && labels[graph.sink()].residual == 0) {
    const Node node = unscanned.front();
    unscanned.pop_front();
    const std::span<const Dart> darts = graph.darts_from(node);
    graph.work().spend(darts.size());
    for (std::size_t i = 0; i < darts.size(); ++i) {
      const Dart dart = darts[backwards ? darts.size() - 1 - i : i];
      if (graph.residual(dart) == 0 || labels[graph.head(dart)].residual > 0) continue;
      labels.set(graph.head(dart), {dart, std::min(labels[node].residual, graph.residual(dart))});
      unscanned.insert(order == ScanOrder::first_labelled ? unscanned.end() : unscanned.begin(),
                       graph.head(dart));
    }
  }
}

/// Whether every dart from a labelled node to one without a label is full.
[[maybe_unused]] bool labels_form_full_cut(const FlowGraph& graph,
                                           const SparseMap<Node, PathLabel>& labels) {
  for (const Dart dart : graph.darts()) {
    if (labels[graph.tail(dart)].residual > 0 && labels[graph.head(dart)].residual == 0 &&
        graph.residual(dart) > 0)
      return false;
  }
  return true;
}

void solve_by_labelling(Query& query, ScanOrder order, bool alternates) {
  solve_simple_graph(query, [&](FlowGraph& graph) {
    SparseMap<Node, PathLabel> labels(graph.node_count());
    std::uint64_t augmentations = 0;
    [[maybe_unused]] std::size_t last_length = 0;
    for (;; ++augmentations) {
      label_and_scan(graph, order, alternates && augmentations % 2 == 1, labels);
      const Capacity amount = labels[graph.sink()].residual;
      if (amount == 0) break;
      std::size_t length = 0;
      for (Node node = graph.sink(); node != graph.source();
           node = graph.tail(labels[node].entry)) {
        graph.push(labels[node].entry, amount);
        ++length;
      }
      assert(order != ScanOrder::first_labelled || length >= last_length);
      last_length = length;
    }
    assert(labels_form_full_cut(graph, labels) && conserves_flow(graph));
    query.report_count("augmentations", augmentations);
  });
}

}  // namespace

// Ford and Fulkerson's algorithm (Flows in Networks, 1962). The source has a label, and scanning a
// labelled node labels every new node to which it has a residual dart. A label holds that dart and
// the least residual on the way so far. Once the sink has one, we send that amount back along the
// labels' darts and start again, so we hold a flow between any two searches. If the sink gets none,
// every dart out of the labelled nodes is full: they are one side of a minimum cut.
//
// The method leaves the order of scanning open, and we take the node that was labelled last. Each
// path raises the value by at least 1 and costs O(m). Nothing better than O(m value) holds, so this
// solver has a budget.
void solve_ford_fulkerson(Query& query) {
  query.work().set_budget(query.settings().number("work"),
                          "a number of paths that only the value bounds");
  solve_by_labelling(query, ScanOrder::last_labelled,
                     query.settings().text("order") == "alternating");
}

// The same labelling, breadth first, so that each path is a shortest one (Edmonds and Karp, JACM
// 19(2), 1972). The darts that such a path opens lead back towards the source, so no node's
// distance from the source ever falls, and the paths never get shorter. Each path fills a dart,
// which can fill again only after its tail has moved two steps farther away. That allows O(n m)
// paths whatever the capacities are, and so O(n m^2) in all.
void solve_edmonds_karp(Query& query) {
  solve_by_labelling(query, ScanOrder::first_labelled, false);
}

}  // namespace planar
