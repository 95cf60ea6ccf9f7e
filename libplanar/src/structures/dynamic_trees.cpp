#include "structures/dynamic_trees.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace planar {

DynamicTrees::DynamicTrees(std::size_t node_count) : node_count_(node_count) {
  cells_.reserve(2 * node_count + 1);
  cells_.resize(node_count + 1);
}

Node DynamicTrees::root(Node node) {
  if (!cells_[cell_of(node)].used) return node;
  expose(cell_of(node));
  return Node{splay_outermost(cell_of(node), rootward) - 1};
}

void DynamicTrees::link(Node child, Node parent, TreeDart edge, Capacity reverse_residual) {
  for (const Index end : {cell_of(child), cell_of(parent)}) {
    if (!std::exchange(cells_[end].used, true)) used_nodes_.push_back(end);
  }
  if (free_edges_.empty()) {
    free_edges_.push_back(static_cast<Index>(cells_.size()));
    cells_.emplace_back();
  }
  const Index between = free_edges_.back();
  free_edges_.pop_back();
  const std::array residuals{edge.residual, reverse_residual};
  cells_[between] = {{}, cell_of(parent), edge.dart, residuals, residuals};
  // Both ends come to the top, so that the link adds only O(log n) to the potential.
  expose(cell_of(parent));
  expose(cell_of(child));
  assert(cells_[cell_of(child)].child[rootward] == nil && "the child is a root");
  assert(child != parent && cells_[cell_of(parent)].parent == nil && "the trees differ");
  cells_[cell_of(child)].parent = between;
}

TreeDart DynamicTrees::cut(Node child) {
  const Index below = cell_of(child);
  expose(below);
  const Index above = std::exchange(cells_[below].child[rootward], nil);
  assert(above != nil && "a root has no edge to cut");
  cells_[above].parent = nil;
  pull_up(below);
  const Index between = splay_outermost(above, leafward);
  const Cell edge = std::exchange(cells_[between], {});
  cells_[edge.child[rootward]].parent = nil;
  free_edges_.push_back(between);
  return {edge.dart, edge.residual[rootward]};
}

TreeDart DynamicTrees::bottleneck(Node node) {
  Index index = cell_of(node);
  expose(index);
  assert(cells_[index].child[rootward] != nil && "the path has an edge");
  const Capacity least = cells_[index].least[rootward];
  while (true) {
    push_down(index);
    const Cell& cell = cells_[index];
    if (cells_[cell.child[rootward]].least[rootward] == least) {
      index = cell.child[rootward];
    } else if (cell.residual[rootward] == least) {
      break;
    } else {
      index = cell.child[leafward];
    }
  }
  splay(index);
  return {cells_[index].dart, least};
}

Dart DynamicTrees::last_dart(Node node) {
  expose(cell_of(node));
  const Index top = splay_outermost(cell_of(node), rootward);
  return cells_[splay_outermost(cells_[top].child[leafward], rootward)].dart;
}

void DynamicTrees::send(Node node, Capacity amount) {
  expose(cell_of(node));
  assert(0 <= amount && amount <= cells_[cell_of(node)].least[rootward]);
  add_flow(cell_of(node), amount);
}

void DynamicTrees::make_root(Node node) {
  expose(cell_of(node));
  reverse_path(cell_of(node));
}

void DynamicTrees::drain(const std::function<void(TreeDart)>& visit) {
  for (auto index = static_cast<Index>(node_count_ + 1); index < cells_.size(); ++index) {
    if (cells_[index].dart == none<Dart>) continue;
    splay(index);
    visit({cells_[index].dart, cells_[index].residual[rootward]});
  }
  cells_.resize(node_count_ + 1);
  for (const Index index : used_nodes_) cells_[index] = {};
  used_nodes_.clear();
  free_edges_.clear();
}

bool DynamicTrees::is_top(Index index) const {
  const Cell& parent = cells_[cells_[index].parent];
  return parent.child[rootward] != index && parent.child[leafward] != index;
}

void DynamicTrees::add_flow(Index index, Capacity amount) {
  Cell& cell = cells_[index];
  if (cell.least[rootward] == unlimited) return;  // There is no edge in this subtree.
  if (cell.dart != none<Dart>) {
    cell.residual[rootward] -= amount;
    cell.residual[leafward] += amount;
  }
  cell.least[rootward] -= amount;
  cell.least[leafward] += amount;
  cell.pending_flow += amount;
}

void DynamicTrees::reverse_path(Index index) {
  if (index == nil) return;
  Cell& cell = cells_[index];
  std::swap(cell.child[rootward], cell.child[leafward]);
  std::swap(cell.residual[rootward], cell.residual[leafward]);
  std::swap(cell.least[rootward], cell.least[leafward]);
  if (cell.dart != none<Dart>) cell.dart = reverse(cell.dart);
  cell.pending_flow = -cell.pending_flow;
  cell.pending_reversal = !cell.pending_reversal;
}

void DynamicTrees::push_down(Index index) {
  Cell& cell = cells_[index];
  if (std::exchange(cell.pending_reversal, false)) {
    for (const Index child : cell.child) reverse_path(child);
  }
  if (const Capacity amount = std::exchange(cell.pending_flow, 0)) {
    for (const Index child : cell.child) add_flow(child, amount);
  }
}

void DynamicTrees::pull_up(Index index) {
  Cell& cell = cells_[index];
  for (const Side side : {rootward, leafward}) {
    cell.least[side] = std::min({cell.residual[side], cells_[cell.child[rootward]].least[side],
                                 cells_[cell.child[leafward]].least[side]});
  }
}

// Leaves the rising cell's `least` to the caller. Nil's parent is written but never read.
void DynamicTrees::rotate(Index index) {
  const Index parent = cells_[index].parent;
  const Index grandparent = cells_[parent].parent;
  const std::size_t side = cells_[parent].child[leafward] == index ? leafward : rootward;
  for (Index& child : cells_[grandparent].child) {
    if (child == parent) child = index;
  }
  const Index inner = std::exchange(cells_[index].child[1 - side], parent);
  cells_[parent].child[side] = inner;
  cells_[inner].parent = parent;
  cells_[parent].parent = index;
  cells_[index].parent = grandparent;
  pull_up(parent);
}

void DynamicTrees::splay(Index index) {
  ancestors_.assign(1, index);
  while (!is_top(ancestors_.back())) ancestors_.push_back(cells_[ancestors_.back()].parent);
  std::for_each(ancestors_.rbegin(), ancestors_.rend(), [&](Index cell) { push_down(cell); });
  std::size_t depth = ancestors_.size() - 1;
  for (; depth >= 2; depth -= 2) {
    const Index parent = cells_[index].parent;
    const bool in_line = (cells_[parent].child[rootward] == index) ==
                         (cells_[cells_[parent].parent].child[rootward] == parent);
    rotate(in_line ? parent : index);
    rotate(index);
  }
  if (depth == 1) rotate(index);
  pull_up(index);
}

void DynamicTrees::expose(Index index) {
  Index below = nil;
  for (Index cell = index; cell != nil; cell = cells_[cell].parent) {
    splay(cell);
    cells_[cell].child[leafward] = std::exchange(below, cell);
    pull_up(cell);
  }
  if (below != index) splay(index);
}

DynamicTrees::Index DynamicTrees::splay_outermost(Index index, Side side) {
  for (push_down(index); cells_[index].child[side] != nil; push_down(index)) {
    index = cells_[index].child[side];
  }
  splay(index);
  return index;
}

}  // namespace planar
