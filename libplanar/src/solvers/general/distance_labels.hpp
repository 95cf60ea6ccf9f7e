#pragma once

#include <cassert>

#include "solvers/general/flow_graph.hpp"

namespace planar {

/// Lower bounds on the distance to the sink. They are *valid*: the sink has 0, and no residual dart
/// descends by more than one. Darts into the source are exempt, as no path needs them. The label n
/// means that there is no path.
///
/// Flow may move only along an *admissible* dart, which descends by exactly one. The reverse dart
/// that this opens leads upwards, so the labels stay valid. A node without an admissible dart is
/// raised as far as validity allows. Labels never fall, and a dart that was passed over cannot
/// become admissible before its tail rises, so all scanning and relabelling takes O(n m).
class DistanceLabels {
 public:
  explicit DistanceLabels(const FlowGraph& graph) : graph_(graph), current_(graph) { make_exact(); }

  std::uint32_t operator[](Node node) const { return labels_[node]; }
  bool may_reach_sink(Node node) const { return labels_[node] < graph_.node_count(); }
  std::uint64_t relabels() const { return relabels_; }

  void make_exact() {
    labels_ = distances(graph_, Measured::to_sink);
    counts_.assign(graph_.node_count() + 1, 0);
    for (const Node node : graph_.nodes()) {
      ++counts_[labels_[node]];
      current_.restart(node);
    }
  }

  /// A residual dart to the label below, or none.
  Dart admissible_dart(Node node) {
    return current_.find(node, [&](Dart dart) {
      return labels_[graph_.head(dart)] + 1 == labels_[node] && graph_.residual(dart) > 0;
    });
  }

  /// For a node without one. Returns whether its old label is empty now: a *gap*, which nothing
  /// above it can pass.
  bool relabel(Node node) {
    auto label = static_cast<std::uint32_t>(graph_.node_count());
    for (const Dart dart : graph_.darts_from(node)) {
      if (graph_.residual(dart) > 0) label = std::min(label, labels_[graph_.head(dart)] + 1);
    }
    assert(label > labels_[node]);
    ++relabels_;
    ++counts_[label];
    current_.restart(node);
    return --counts_[std::exchange(labels_[node], label)] == 0;
  }

  void give_up_above(std::uint32_t gap) {
    assert(counts_[gap] == 0);
    graph_.work().spend(graph_.node_count());
    for (std::uint32_t& label : labels_) {
      if (label > gap) --counts_[std::exchange(label, graph_.node_count())];
    }
  }

  bool are_valid() const {
    for (const Dart dart : graph_.darts()) {
      if (graph_.residual(dart) > 0 && graph_.head(dart) != graph_.source() &&
          labels_[graph_.tail(dart)] > labels_[graph_.head(dart)] + 1)
        return false;
    }
    return labels_[graph_.sink()] == 0;
  }

 private:
  const FlowGraph& graph_;
  Distances labels_;
  std::vector<std::uint32_t> counts_;
  CurrentDarts current_;
  std::uint64_t relabels_ = 0;
};

}  // namespace planar
