#pragma once

#include <cassert>
#include <cstdint>

#include "structures/flow_forest.hpp"

namespace planar {

struct Saturation {
  Capacity flow = 0;
  std::uint64_t augmentations = 0;
  std::uint64_t links = 0;
};

/// Depth-first search that saturates one path after another, and keeps what is left of each in a
/// forest so that no edge is walked twice. On a layered network that finds a blocking flow, and
/// with the edges from left to right the uppermost paths.
///
/// The search path is the source's path in the forest, its *tip* is the source's root, and every
/// dart in the forest has residual capacity. At a sink we send the bottleneck and cut the darts
/// that it fills. Elsewhere we link the tip's next dart, which jumps to the root of the tree that
/// it enters, or cut the last dart if the tip has none left. The search ends when the source has
/// none left. Each dart is offered once and each augmentation cuts one, so it makes O(m) forest
/// operations.
///
/// The guide says where it may go:
///   is_sink(node)
///   next_dart(node)     the node's next untried dart with its residual, or one that is none
///   tail(dart), head(dart)
///   retire(tree_dart)   is told the residual with which a dart leaves the forest
template <FlowForest Forest, class Guide>
Saturation saturate_paths(Forest& forest, Node source, Guide& guide) {
  Saturation outcome;
  const auto retreat_over = [&](Dart dart) {
    const Node tail = guide.tail(dart);
    guide.retire(forest.cut(tail));
    return tail;
  };

  Node tip = source;
  while (true) {
    if (guide.is_sink(tip)) {
      TreeDart narrowest = forest.bottleneck(source);
      assert(narrowest.residual > 0 && "no full dart stays in the forest");
      forest.send(source, narrowest.residual);
      outcome.flow += narrowest.residual;
      ++outcome.augmentations;
      do {
        tip = retreat_over(narrowest.dart);
      } while (tip != source && (narrowest = forest.bottleneck(source)).residual == 0);
    } else if (const TreeDart next = guide.next_dart(tip); next.dart != none<Dart>) {
      assert(guide.tail(next.dart) == tip && next.residual > 0);
      const Node reached = forest.root(guide.head(next.dart));
      if (reached == tip) continue;  // It would close a cycle.
      forest.link(tip, guide.head(next.dart), next);
      ++outcome.links;
      tip = reached;
    } else if (tip != source) {
      tip = retreat_over(forest.last_dart(source));
    } else {
      break;
    }
  }
  forest.drain([&](TreeDart edge) { guide.retire(edge); });
  return outcome;
}

}  // namespace planar
