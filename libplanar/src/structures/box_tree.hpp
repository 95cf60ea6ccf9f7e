#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <utility>

#include "large_array.hpp"
#include "planar/drawing.hpp"

namespace planar {

/// A closed box in single precision, rounded outwards.
struct CoarseBox {
  float west;
  float south;
  float east;
  float north;

  static CoarseBox around(Point first, Point second);

  bool touches(const CoarseBox& other) const {
    // Without branches, which would mispredict.
    return (static_cast<unsigned>(west <= other.east) & static_cast<unsigned>(other.west <= east) &
            static_cast<unsigned>(south <= other.north) &
            static_cast<unsigned>(other.south <= north)) != 0;
  }
};

/// A balanced hierarchy of boxes, for finding all pairs that touch. Each branch owns a consecutive
/// range of the items and knows the box around them. It is halved at the median along its longer
/// side, so the depth is logarithmic for any input.
///
/// A touching pair lies within one half of a branch or has an item in each, so the search meets it
/// exactly once. It skips two branches whose boxes are apart, since none of their items can touch.
/// Building and joining use all cores.
class BoxTree {
 public:
  struct Item {
    CoarseBox box;
    std::uint32_t id;
  };
  using Pair = std::pair<std::uint32_t, std::uint32_t>;
  /// Returns how many of the pairs were of use.
  using Visit = std::function<std::size_t(std::span<const Pair>)>;

  explicit BoxTree(LargeArray<Item> items);

  /// Hands over every touching pair of ids once, in batches, in any order and on several threads.
  /// Gives up and returns false once its work is out of proportion to the items and the pairs of
  /// use, so the time is linear in those.
  [[nodiscard]] bool for_touching_pairs(const Visit& visit) const;

 private:
  struct Branch;
  class Join;

  void build(const Branch& branch, CoarseBox region);

  LargeArray<Item> items_;
  LargeArray<CoarseBox> boxes_;  // Branch i has the halves 2i and 2i + 1.
};

}  // namespace planar
