#pragma once

#include <bit>
#include <cassert>
#include <cstdint>
#include <vector>

#include "base/zeroed_array.hpp"

namespace planar {

/// A priority queue of vertices with small keys, which may come in any order. Each key has a stack,
/// and two levels of bits tell which stacks are in use. Memory and clearing cost only what was
/// pushed.
class BucketQueue {
 public:
  explicit BucketQueue(std::uint32_t key_count)
      : tops_(key_count), used_(key_count / 64 + 1), used_words_(used_.size() / 64 + 1) {}

  bool empty() const { return size_ == 0; }

  void push(std::uint32_t key, Node vertex) {
    entries_.push_back({vertex, tops_[key]});
    tops_[key] = static_cast<std::uint32_t>(entries_.size());
    used_[key / 64] |= bit(key);
    used_words_[key / 64 / 64] |= bit(key / 64);
    lowest_ = size_++ == 0 ? key : std::min(lowest_, key);
  }

  /// Of the vertices with the least key, the one that came last.
  Node pop() {
    assert(!empty());
    const std::uint32_t key = lowest_;
    const auto [vertex, below] = entries_[tops_[key] - 1];
    --size_;
    tops_[key] = below;
    if (below == 0) release(key);
    return vertex;
  }

  void clear() {
    while (!empty()) pop();
    entries_.clear();
  }

 private:
  struct Entry {
    Node vertex;
    std::uint32_t below;  ///< As in `tops_`.
  };

  static std::uint64_t bit(std::uint32_t index) { return std::uint64_t{1} << index % 64; }

  /// Marks the lowest stack as empty, and finds the next.
  void release(std::uint32_t key) {
    std::uint32_t word = key / 64;
    if ((used_[word] &= ~bit(key)) == 0) {
      std::uint32_t group = word / 64;
      used_words_[group] &= ~bit(word);
      if (empty()) return;
      while (used_words_[group] == 0) ++group;
      word = 64 * group + std::countr_zero(used_words_[group]);
    }
    lowest_ = 64 * word + std::countr_zero(used_[word]);
  }

  std::vector<std::uint32_t, ZeroedAllocator<std::uint32_t>> tops_;  // In `entries_`, plus 1.
  std::vector<std::uint64_t, ZeroedAllocator<std::uint64_t>> used_;
  std::vector<std::uint64_t> used_words_;
  std::vector<Entry> entries_;
  std::size_t size_ = 0;
  std::uint32_t lowest_ = 0;
};

}  // namespace planar
