#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "structures/flow_forest.hpp"

namespace planar {

/// A FlowForest whose every operation takes amortized O(log n): Sleator and Tarjan's link-cut trees
/// on splay trees (Self-Adjusting Binary Search Trees, JACM 32(3), 1985).
///
/// Each tree is divided into paths. A path is stored as a splay tree in the order from the root's
/// end to the leaf's, and the top of that splay tree points to the cell from which the path hangs.
/// Nearly every operation first *exposes* its node, which redivides the tree so that the node's
/// whole way to the root is one splay tree. The top cell then knows the least residual on that way.
/// Sending flow or reversing the path changes only that cell, and leaves a note that is passed down
/// when an operation next goes below it.
///
/// The paper keeps its values on the nodes. Here each edge is a cell of its own between its two
/// nodes and knows both of its residuals, so a path can be turned round.
class DynamicTrees {
 public:
  explicit DynamicTrees(std::size_t node_count);

  Node root(Node node);
  void link(Node child, Node parent, TreeDart edge, Capacity reverse_residual = 0);
  TreeDart cut(Node child);
  TreeDart bottleneck(Node node);
  Dart last_dart(Node node);
  void send(Node node, Capacity amount);
  void drain(const std::function<void(TreeDart)>& visit);

  /// Reverses the node's path.
  void make_root(Node node);

 private:
  using Index = std::uint32_t;
  static constexpr Index nil = 0;
  /// A splay tree holds a path, with the root's end first.
  enum Side : std::uint8_t { rootward, leafward };

  /// The fields of a cell are up to date once its ancestors have nothing pending.
  struct alignas(64) Cell {
    std::array<Index, 2> child{};
    Index parent = nil;      ///< In the splay tree; from its top, the cell above the path.
    Dart dart = none<Dart>;  ///< None in a node's cell.
    std::array<Capacity, 2> residual{unlimited, unlimited};  ///< Towards each side.
    std::array<Capacity, 2> least{unlimited, unlimited};     ///< Over the subtree.
    Capacity pending_flow = 0;  ///< For the children, after the pending reversal.
    bool pending_reversal = false;
    bool used = false;
  };

  static Index cell_of(Node node) { return index_of(node) + 1; }
  bool is_top(Index index) const;
  void add_flow(Index index, Capacity amount);
  void reverse_path(Index index);
  void push_down(Index index);
  void pull_up(Index index);
  void rotate(Index index);
  void splay(Index index);
  /// Makes one splay tree of the cell's path, with the cell on top.
  void expose(Index index);
  /// Splays the subtree's outermost cell on that side.
  Index splay_outermost(Index index, Side side);

  std::size_t node_count_;
  std::vector<Cell> cells_;  // Nil, the nodes, then the edges.
  std::vector<Index> free_edges_;
  std::vector<Index> used_nodes_;
  std::vector<Index> ancestors_;
};

}  // namespace planar
