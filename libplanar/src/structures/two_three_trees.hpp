#pragma once

#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "planar/capacity.hpp"

namespace planar {

/// Sequences of residual capacities, each in the leaves of a 2-3 tree and known by its top. An
/// inner cell has two or three children of equal height, so every operation takes O(log n) in the
/// worst case.
///
/// Each cell knows the least residual below it. Flow sent along a sequence stays at the top until
/// an operation has to pass it, so the true residual of a leaf is its own number less the flow
/// pending at its ancestors.
class TwoThreeTrees {
 public:
  using Index = std::uint32_t;
  static constexpr Index empty = UINT32_MAX;

  /// The leaves are 0 to `leaf_count` - 1, each a sequence of its own.
  explicit TwoThreeTrees(std::size_t leaf_count) : cells_(leaf_count) {}

  /// For a leaf that is alone.
  void set(Index leaf, Capacity residual) {
    assert(cells_[leaf].parent == empty && cells_[leaf].height == 0);
    cells_[leaf].least = residual;
  }

  Index top(Index leaf) const;
  Index last_leaf(Index tree) const;
  Capacity least(Index tree) const { return cells_[tree].least; }
  Index last_least_leaf(Index tree);
  void send(Index tree, Capacity amount);

  /// Either may be empty.
  Index concatenate(Index first, Index second);

  /// Leaves the leaf alone, and returns what came before it and what came after.
  std::pair<Index, Index> isolate(Index leaf);

 private:
  struct Cell {
    Capacity least = 0;    ///< Up to date once no ancestor has flow pending.
    Capacity pending = 0;  ///< Flow that the children do not know of.
    Index parent = empty;
    std::array<Index, 4> children{};  ///< A fourth only while it is about to split.
    std::uint8_t child_count = 0;
    std::uint8_t height = 0;
  };

  Index join(Index first, Index second);
  void insert_child(Index parent, std::size_t place, Index child);
  Index split_upwards(Index index);
  void push_down(Index index);
  void pull_up(Index index);

  std::vector<Cell> cells_;
  std::vector<Index> free_cells_;
  std::vector<Index> ancestors_;
};

}  // namespace planar
