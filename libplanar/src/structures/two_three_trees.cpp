#include "structures/two_three_trees.hpp"

#include <algorithm>
#include <cassert>

namespace planar {

using Index = TwoThreeTrees::Index;

Index TwoThreeTrees::top(Index leaf) const {
  while (cells_[leaf].parent != empty) leaf = cells_[leaf].parent;
  return leaf;
}

Index TwoThreeTrees::last_leaf(Index tree) const {
  while (cells_[tree].height > 0) tree = cells_[tree].children[cells_[tree].child_count - 1];
  return tree;
}

Index TwoThreeTrees::last_least_leaf(Index tree) {
  while (cells_[tree].height > 0) {
    push_down(tree);
    const Cell& cell = cells_[tree];
    std::size_t place = cell.child_count - 1;
    while (cells_[cell.children[place]].least != cell.least) --place;
    tree = cell.children[place];
  }
  return tree;
}

void TwoThreeTrees::send(Index tree, Capacity amount) {
  assert(amount <= cells_[tree].least);
  cells_[tree].least -= amount;
  if (cells_[tree].height > 0) cells_[tree].pending += amount;
}

// The lower tree becomes a child on the facing flank of the higher one, so the cost is the
// difference of their heights.
Index TwoThreeTrees::concatenate(Index first, Index second) {
  if (first == empty) return second;
  if (second == empty) return first;
  assert(first != second && cells_[first].parent == empty && cells_[second].parent == empty);
  if (cells_[first].height == cells_[second].height) return join(first, second);
  const bool appends = cells_[first].height > cells_[second].height;
  const Index guest = appends ? second : first;
  Index host = appends ? first : second;
  for (push_down(host); cells_[host].height > cells_[guest].height + 1; push_down(host)) {
    host = cells_[host].children[appends ? cells_[host].child_count - 1 : 0];
  }
  insert_child(host, appends ? cells_[host].child_count : 0, guest);
  return split_upwards(host);
}

// The siblings along the way up grow in height, so the costs of concatenating them telescope.
std::pair<Index, Index> TwoThreeTrees::isolate(Index leaf) {
  ancestors_.clear();
  for (Index index = cells_[leaf].parent; index != empty; index = cells_[index].parent) {
    ancestors_.push_back(index);
  }
  std::for_each(ancestors_.rbegin(), ancestors_.rend(), [&](Index index) { push_down(index); });

  Index before = empty;
  Index after = empty;
  Index below = leaf;
  cells_[leaf].parent = empty;
  for (const Index ancestor : ancestors_) {
    const Cell cell = cells_[ancestor];
    std::size_t place = 0;
    while (cell.children[place] != below) ++place;
    const auto loosened = [&](std::size_t i) {
      cells_[cell.children[i]].parent = empty;
      return cell.children[i];
    };
    for (std::size_t i = place; i > 0; --i) before = concatenate(loosened(i - 1), before);
    for (std::size_t i = place + 1; i < cell.child_count; ++i)
      after = concatenate(after, loosened(i));
    below = ancestor;
  }
  free_cells_.insert(free_cells_.end(), ancestors_.begin(), ancestors_.end());
  return {before, after};
}

Index TwoThreeTrees::join(Index first, Index second) {
  if (free_cells_.empty()) {
    free_cells_.push_back(static_cast<Index>(cells_.size()));
    cells_.emplace_back();
  }
  const Index index = free_cells_.back();
  free_cells_.pop_back();
  cells_[index] = {.children = {first, second},
                   .child_count = 2,
                   .height = static_cast<std::uint8_t>(cells_[first].height + 1)};
  cells_[first].parent = cells_[second].parent = index;
  pull_up(index);
  return index;
}

void TwoThreeTrees::insert_child(Index parent, std::size_t place, Index child) {
  Cell& cell = cells_[parent];
  for (std::size_t i = cell.child_count++; i > place; --i) cell.children[i] = cell.children[i - 1];
  cell.children[place] = child;
  cells_[child].parent = parent;
}

/// Mends a cell that got a new child, and all above it. Returns the top.
Index TwoThreeTrees::split_upwards(Index index) {
  while (true) {
    const Index parent = cells_[index].parent;
    Index sibling = empty;
    if (cells_[index].child_count == 4) {
      cells_[index].child_count = 2;
      sibling = join(cells_[index].children[2], cells_[index].children[3]);
    }
    pull_up(index);
    if (parent == empty) return sibling == empty ? index : join(index, sibling);
    if (sibling != empty) {
      const auto& children = cells_[parent].children;
      insert_child(parent, std::ranges::find(children, index) - children.begin() + 1, sibling);
    }
    index = parent;
  }
}

void TwoThreeTrees::push_down(Index index) {
  Cell& cell = cells_[index];
  if (cell.pending == 0) return;
  for (std::size_t i = 0; i < cell.child_count; ++i) send(cell.children[i], cell.pending);
  cell.pending = 0;
}

void TwoThreeTrees::pull_up(Index index) {
  Cell& cell = cells_[index];
  assert(cell.child_count == 2 || cell.child_count == 3);
  cell.least = unlimited;
  for (std::size_t i = 0; i < cell.child_count; ++i) {
    assert(cells_[cell.children[i]].height + 1 == cell.height);
    cell.least = std::min(cell.least, cells_[cell.children[i]].least);
  }
}

}  // namespace planar
