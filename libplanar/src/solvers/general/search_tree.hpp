#pragma once

#include <cassert>
#include <compare>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "base/min_heap.hpp"
#include "solvers/general/flow_trees.hpp"

namespace planar {

struct SearchTreeCounts {
  std::uint64_t augmentations = 0;
  std::uint64_t replacements = 0;  ///< New parents that were found without a relabelling.
  std::uint64_t relabels = 0;
};

/// A maximum flow along a tree of shortest paths from the source, which is mended after each push
/// (Eren, A New Approach in the Maximum Flow Problem, 1989, IV.i and V).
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
  /// The tree is the source alone until it grows.
  explicit SearchTree(FlowGraph& graph)
      : graph_(graph),
        trees_(graph),
        labels_(graph.node_count(), static_cast<std::uint32_t>(graph.node_count())),
        current_(graph),
        sizes_(graph.node_count() + 1) {
    sizes_.back() = graph.node_count();
    set_label(graph.source(), 0);
  }

  bool is_reached(Node node) const { return labels_[node] < graph_.node_count(); }
  const SearchTreeCounts& counts() const { return counts_; }

  /// Adds, breadth first, the new nodes that a node of the tree reaches, and returns their number.
  /// The graph may have been reordered, if it still has the tree's darts, no node of the tree has
  /// come nearer, and every way out of the tree starts at this node.
  std::size_t grow_from(Node start) {
    for (const Node node : graph_.nodes()) current_.restart(node);
    std::vector<Node> queue{start};
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const Node node = queue[next];
      if (next > 0) trees_.link(node, find_parent(node));
      if (node == graph_.sink()) continue;
      graph_.work().spend(graph_.darts_from(node).size());
      for (const Dart dart : graph_.darts_from(node)) {
        if (is_reached(graph_.head(dart)) || graph_.residual(dart) == 0) continue;
        set_label(graph_.head(dart), labels_[node] + 1);
        queue.push_back(graph_.head(dart));
      }
    }
    return queue.size() - 1;
  }

  /// Augments until the sink is out of reach, and returns the amount sent. The tree then spans
  /// exactly the nodes that the source reaches.
  Capacity saturate() {
    const Node sink = graph_.sink();
    Capacity sent = 0;
    for (; is_reached(sink); ++counts_.augmentations) {
      const Capacity amount = trees_.bottleneck(sink);
      trees_.send(sink, amount);
      sent += amount;
      trees_.cut_saturated(sink, [&](Node child, Dart /*dart*/) {
        orphans_.push({labels_[child], child});
      });
      while (!orphans_.empty()) {
        const Orphan orphan = orphans_.top();
        orphans_.pop();
        adopt(orphan);
      }
    }
    return sent;
  }

  /// Ends the search. Only now does the graph learn of the flow on the tree's own darts.
  void finish() { trees_.cut_all(); }

 private:
  struct Orphan {
    std::uint32_t label;
    Node node;
    bool has_risen = false;
    auto operator<=>(const Orphan&) const = default;  // NOLINT(modernize-use-nullptr)
  };

  bool leads_in(Dart out) const {
    return graph_.head(out) != graph_.sink() && graph_.residual(reverse(out)) > 0;
  }

  void set_label(Node node, std::uint32_t label) {
    --sizes_[std::exchange(labels_[node], label)];
    ++sizes_[label];
  }

  Dart find_parent(Node node) {
    const Dart out = current_.find(node, [&](Dart dart) {
      return labels_[graph_.head(dart)] + 1 == labels_[node] && leads_in(dart);
    });
    return out == none<Dart> ? out : reverse(out);
  }

  // Orphans come by rising label, so the level below is final. If it is empty, all above is cut
  // off.
  void adopt(const Orphan& orphan) {
    const Node node = orphan.node;
    if (const Dart dart = find_parent(node); dart != none<Dart>) {
      counts_.replacements += orphan.has_risen ? 0 : 1;
      return trees_.link(node, dart);
    }
    trees_.cut_children(node, [&](Node child) { orphans_.push({labels_[child], child}); });
    auto label = static_cast<std::uint32_t>(graph_.node_count());
    for (const Dart out :
         sizes_[labels_[node] - 1] == 0 ? std::span<const Dart>() : graph_.darts_from(node)) {
      if (leads_in(out)) label = std::min(label, labels_[graph_.head(out)] + 1);
    }
    assert(label > labels_[node]);
    set_label(node, label);
    ++counts_.relabels;
    current_.restart(node);
    if (is_reached(node)) orphans_.push({label, node, true});
  }

  FlowGraph& graph_;
  FlowTrees<Forest> trees_;
  Distances labels_;
  CurrentDarts current_;
  std::vector<std::size_t> sizes_;  // Of each level.
  MinHeap<Orphan> orphans_;
  SearchTreeCounts counts_;
};

}  // namespace planar
