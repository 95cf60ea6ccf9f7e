#pragma once

#include <concepts>

#include "planar/capacity.hpp"
#include "planar/ids.hpp"

namespace planar {

/// An edge of a forest, in its direction towards the root.
struct TreeDart {
  Dart dart = none<Dart>;
  Capacity residual = 0;

  bool operator==(const TreeDart&) const = default;
};

/// Rooted trees that carry flow towards their roots. The *path* of a node leads to its root.
/// Solvers keep the unsaturated remains of augmenting paths here, so that a later path can use them
/// without walking them again. While an edge is in the forest, only the forest knows its residual,
/// which is never negative. The caller gets it back from `cut` or `drain`.
///
///   root(v)              the end of v's path
///   link(v, w, dart)     hangs the root v under w, which is in another tree
///   cut(v)               removes the first edge of v's path and returns it
///   bottleneck(v)        the edge of least residual on v's path; of several, the last
///   last_dart(v)         the last edge of v's path
///   send(v, amount)      lowers each residual on v's path
///   drain(visit)         calls visit(TreeDart) for each edge, and removes them all
///
/// `cut`, `bottleneck` and `last_dart` need a path of at least one edge.
template <class Forest>
concept FlowForest = requires(Forest forest, Node node, TreeDart edge) {
  { forest.root(node) } -> std::same_as<Node>;
  forest.link(node, node, edge);
  { forest.cut(node) } -> std::same_as<TreeDart>;
  { forest.bottleneck(node) } -> std::same_as<TreeDart>;
  { forest.last_dart(node) } -> std::same_as<Dart>;
  forest.send(node, edge.residual);
  forest.drain([](TreeDart) {});
};

}  // namespace planar
