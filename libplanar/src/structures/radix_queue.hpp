#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstdint>
#include <vector>

#include "planar/capacity.hpp"

namespace planar {

/// A monotone priority queue: no key may be below the last one taken, as in Dijkstra's algorithm
/// (Ahuja, Mehlhorn, Orlin and Tarjan, JACM 37(2), 1990).
///
/// An entry waits in the bucket of the highest bit in which it differs from that key, and in bucket
/// 0 if it is equal. So all keys of a bucket are below those of the next. When bucket 0 is empty,
/// the least key of the lowest occupied bucket becomes the last one taken, which scatters that
/// bucket over the lower ones and leaves the others as they are. An entry only moves down, so each
/// costs O(log C) for keys up to C. A key cannot be lowered: callers push again and skip the stale
/// entry.
template <class Item>
class RadixQueue {
 public:
  struct Entry {
    Capacity key;
    Item item;
  };

  bool empty() const { return occupied_ == 0; }

  void push(Capacity key, Item item) {
    assert(key >= last_);
    const auto bucket = std::bit_width(static_cast<std::uint64_t>(key ^ last_));
    buckets_[bucket].push_back({key, item});
    occupied_ |= std::uint64_t{1} << bucket;
  }

  Entry pop() {
    assert(!empty());
    if (buckets_[0].empty()) {
      std::vector<Entry>& lowest = buckets_[std::countr_zero(occupied_)];
      occupied_ &= occupied_ - 1;
      last_ = std::ranges::min(lowest, {}, &Entry::key).key;
      for (const Entry& entry : lowest) push(entry.key, entry.item);
      lowest.clear();
    }
    const Entry entry = buckets_[0].back();
    assert(entry.key == last_);
    buckets_[0].pop_back();
    if (buckets_[0].empty()) occupied_ &= ~std::uint64_t{1};
    return entry;
  }

  void clear() {
    for (; occupied_ != 0; occupied_ &= occupied_ - 1)
      buckets_[std::countr_zero(occupied_)].clear();
    last_ = 0;
  }

 private:
  std::array<std::vector<Entry>, 64> buckets_;
  std::uint64_t occupied_ = 0;
  Capacity last_ = 0;
};

}  // namespace planar
