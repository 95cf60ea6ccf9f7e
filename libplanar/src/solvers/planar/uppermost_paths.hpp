#pragma once

#include <cassert>
#include <span>
#include <utility>
#include <vector>

#include "solvers/path_saturation.hpp"
#include "solvers/planar/terminal_rims.hpp"
#include "solvers/query.hpp"

namespace planar {

/// Guides `saturate_paths` along the leftmost untried dart, which makes it Berge's algorithm: with
/// the sources at the left, it always saturates the uppermost path (Hochstein 2007, 3.3).
///
/// In a plane graph with the terminals on one face, two paths that cross meet at a node and can
/// swap their ends there. So some maximum flow saturates the uppermost path, and the same holds for
/// the capacities that are left. Each path lies on or below the one before, a node's darts can be
/// tried once in clockwise order, and no flow is ever taken back. When the sources have no dart
/// left, the full darts form a cut from the top of the drawing to its bottom, and the flow is
/// maximum.
///
/// On other rotations the result is still a flow, and it is not zero if any augmenting path exists.
/// But it need not be maximum. The residuals stay as they were until `apply_flow`, so that the
/// search never sees a dart that its own flow has opened.
class UppermostGuide {
 public:
  /// The flow is a maximum one if the embedding is plane and the rims share faces.
  UppermostGuide(const Embedding& embedding, const TerminalRoles& terminals,
                 std::span<const Rim> rims, Residuals& residuals)
      : embedding_(embedding),
        terminals_(terminals),
        residuals_(residuals),
        scans_(embedding.node_count()),
        source_darts_(source_darts(embedding, terminals, rims)) {}

  /// Stands for all sources, so the forest needs one node more than the embedding has.
  Node source() const { return id_at<Node>(embedding_.node_count()); }

  bool is_sink(Node node) const { return node != source() && terminals_[node] == Role::sink; }
  Node head(Dart dart) const { return embedding_.head(dart); }
  Node tail(Dart dart) const {
    return terminals_[embedding_.tail(dart)] == Role::source ? source() : embedding_.tail(dart);
  }

  TreeDart next_dart(Node node) {
    for (Dart dart = take_leftmost(node); dart != none<Dart>; dart = take_leftmost(node)) {
      if (residuals_[dart] == 0 || terminals_[head(dart)] == Role::source) continue;
      Scan& scan = scans_[head(dart)];
      if (scan.way_back == none<Dart>) scan = {embedding_.clockwise(reverse(dart)), reverse(dart)};
      return {dart, residuals_[dart]};
    }
    return {};
  }

  /// Flow is collected apart, as the reverse darts that it opens are never needed.
  void retire(TreeDart edge) {
    assert(0 <= edge.residual && edge.residual <= residuals_[edge.dart] && "no flow is taken back");
    const Capacity amount = residuals_[edge.dart] - edge.residual;
    if (amount > 0) flow_.push_back({edge.dart, amount});
  }

  void apply_flow() {
    for (const auto [dart, amount] : std::exchange(flow_, {})) send(residuals_, dart, amount);
  }

 private:
  /// A node's darts are tried once, clockwise from the one by which it was first entered.
  struct Scan {
    Dart next = none<Dart>;
    Dart way_back = none<Dart>;
  };

  Dart take_leftmost(Node node) {
    if (node != source()) {
      Scan& scan = scans_[node];
      if (scan.next == scan.way_back) return none<Dart>;
      return std::exchange(scan.next, embedding_.clockwise(scan.next));
    }
    if (source_darts_.empty()) return none<Dart>;
    const Dart dart = source_darts_.back();
    source_darts_.pop_back();
    return dart;
  }

  const Embedding& embedding_;
  const TerminalRoles& terminals_;
  Residuals& residuals_;
  IdVector<Node, Scan> scans_;
  std::vector<Dart> source_darts_;  // The leftmost last.
  std::vector<DartFlow> flow_;
};

/// Adds a maximum flow of an s-t planar graph to the residuals, in O(n) forest operations.
template <FlowForest Forest>
Saturation push_uppermost_paths(Forest& forest, const Embedding& embedding,
                                const TerminalRoles& terminals, std::span<const Rim> rims,
                                Residuals& residuals) {
  UppermostGuide guide(embedding, terminals, rims, residuals);
  const Saturation outcome = saturate_paths(forest, guide.source(), guide);
  guide.apply_flow();
  return outcome;
}

}  // namespace planar
