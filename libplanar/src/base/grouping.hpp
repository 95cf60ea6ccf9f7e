#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "planar/ids.hpp"

namespace planar {

/// Items grouped by a key, in two flat arrays. The items of one key are consecutive, and the keys
/// follow one another in order. This is how adjacency lists are stored without a vector for each
/// node.
template <Identifier Key, class Item>
struct Grouping {
  std::vector<std::uint32_t> first;  ///< Where each key's items start, and one past the last.
  std::vector<Item> items;

  std::span<const Item> operator[](Key key) const {
    return {items.data() + first[index_of(key)], items.data() + first[index_of(key) + 1]};
  }
  std::span<Item> operator[](Key key) {
    return {items.data() + first[index_of(key)], items.data() + first[index_of(key) + 1]};
  }
};

/// A stable counting sort. `for_each(emit)` is called twice, and must call `emit(key, item)` for
/// the same items both times.
template <Identifier Key, class Item, class ForEach>
Grouping<Key, Item> group_by_key(std::size_t key_count, ForEach for_each) {
  Grouping<Key, Item> groups;
  // Counts sit two places up, so that filling leaves each start where it belongs.
  groups.first.assign(key_count + 2, 0);
  for_each([&](Key key, const Item&) {
    assert(index_of(key) < key_count);
    ++groups.first[index_of(key) + 2];
  });
  std::partial_sum(groups.first.begin(), groups.first.end(), groups.first.begin());
  groups.items.resize(groups.first.back());
  for_each(
      [&](Key key, const Item& item) { groups.items[groups.first[index_of(key) + 1]++] = item; });
  groups.first.pop_back();
  return groups;
}

}  // namespace planar
