#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "planarflow/crs.hpp"

namespace planarflow {

/// A balanced hierarchy of segments, for finding the nearest one that has some property.
///
/// Each branch knows a rectangle around its segments that is turned to fit them, so it stays thin
/// round a sheaf of long slanted lines, whose upright boxes would all overlap.
class SegmentIndex {
 public:
  /// Known by its line, and its place in that. Both ends may be one point.
  struct Item {
    planar::Point from;
    planar::Point to;
    std::uint32_t line = 0;
    std::uint32_t segment = 0;
  };

  explicit SegmentIndex(std::vector<Item> items);

  /// In no particular order.
  std::span<const Item> items() const { return items_; }

  /// Calls `visit(item)` for at least the items that touch `window`, roughly the nearest first.
  /// `visit` may shrink the window. Branches whose segments all end in a point that `is_shunned`
  /// are left out.
  template <class IsShunned, class Visit>
  void search(const Box& window, IsShunned is_shunned, Visit visit) const {
    std::array<Branch, 64> stack;  // It holds one branch of each depth at most, and one more.
    std::size_t height = 0;
    if (!items_.empty()) stack[height++] = {1, 0, items_.size()};
    while (height > 0) {
      const Branch branch = stack[--height];
      const Bounds& bounds = bounds_[branch.index];
      if (bounds.gap_to(window) > 0 || (bounds.hub && is_shunned(*bounds.hub))) continue;
      if (branch.is_leaf()) {
        for (const Item& item : std::span(items_).subspan(branch.first, branch.size)) visit(item);
        continue;
      }
      const bool is_low_nearer =
          bounds_[branch.low().index].gap_to(window) < bounds_[branch.high().index].gap_to(window);
      stack[height++] = is_low_nearer ? branch.high() : branch.low();
      stack[height++] = is_low_nearer ? branch.low() : branch.high();
    }
  }

 private:
  static constexpr std::size_t most_in_leaf = 8;

  /// A consecutive range of the items.
  struct Branch {
    std::size_t index;
    std::size_t first;
    std::size_t size;

    bool is_leaf() const { return size <= most_in_leaf; }
    Branch low() const { return {2 * index, first, size / 2}; }
    Branch high() const { return {2 * index + 1, first + size / 2, size - size / 2}; }
  };

  struct Bounds {
    Box upright;
    planar::Point axis;                ///< Of length 1.
    Box turned;                        ///< Along the axis and across it.
    std::optional<planar::Point> hub;  ///< An end of every segment.

    static Bounds around(std::span<const Item> items);
    planar::Point turn(planar::Point point) const;
    /// Positive only if they are apart, and the smaller the deeper the window lies inside.
    double gap_to(const Box& window) const;
  };

  static void halve(std::span<Item> items, const Bounds& bounds);

  std::vector<Item> items_;
  std::vector<Bounds> bounds_;  // Branch i has the halves 2i and 2i + 1.
};

}  // namespace planarflow
