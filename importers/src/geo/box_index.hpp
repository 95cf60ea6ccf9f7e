#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "planarflow/crs.hpp"

namespace planarflow {

/// A packed R-tree over boxes, which are known by their indices.
class BoxIndex {
 public:
  explicit BoxIndex(std::span<const Box> boxes);
  ~BoxIndex();

  /// Those that touch `box`, ascending.
  std::vector<std::uint32_t> touching(const Box& box) const;
  /// Whether there is one, in a time that does not grow with their number.
  bool touches(const Box& box) const;

 private:
  struct Tree;
  std::unique_ptr<Tree> tree_;
};

}  // namespace planarflow
