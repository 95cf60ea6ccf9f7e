// What the items of a .pfn file's arrays must satisfy. Checksums guard against accidents; these
// keep any other file from leading out of bounds.
//
// A check is called with the index of an item and a run of items from there: one block of a paged
// array, whenever that is fetched, or else the whole array. So it must own what it captures. It may
// read other arrays, as long as their checks do not read its own.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>

#include "common/vocabulary.hpp"

namespace planarflow {

inline constexpr auto any_items = [](std::size_t /*first*/, auto /*items*/) { return true; };

/// From `is_sound(index, item)`.
template <class IsSound>
auto each_item(IsSound is_sound) {
  return [is_sound](std::size_t first, auto items) {
    return std::ranges::all_of(items, [&](const auto& item) { return is_sound(first++, item); });
  };
}

inline auto ids_below(std::size_t count) {
  return each_item([count](std::size_t /*index*/, auto id) { return index_of(id) < count; });
}

/// For the bounds of slices of an array of that size. `slice` itself notices a descent from one
/// block to the next.
inline auto offsets_up_to(std::size_t size) {
  return [size](std::size_t /*first*/, std::span<const std::uint32_t> offsets) {
    return std::ranges::is_sorted(offsets) && offsets.back() <= size;
  };
}

inline bool has_finite_coordinates(Point point) {
  return std::isfinite(point.x) && std::isfinite(point.y);
}

inline auto finite_points() {
  return each_item(
      [](std::size_t /*index*/, Point point) { return has_finite_coordinates(point); });
}

}  // namespace planarflow
