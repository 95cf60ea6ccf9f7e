#pragma once

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstdint>
#include <vector>

#include "base/zeroed_array.hpp"

namespace planar {

/// A set of ids that gives up its least or its greatest. It has a bit for each id and one for each
/// word of those. So a sweep in one direction, which inserts only ahead of itself, costs a few
/// instructions an id, and reads one word for every 4096 that it passes.
template <Identifier Id>
class IdQueue {
 public:
  explicit IdQueue(std::size_t id_count)
      : words_(id_count / 64 + 1), groups_(id_count / 4096 + 1) {}

  bool empty() const { return used_words_ == 0; }

  void insert(Id id) {
    const std::uint32_t word = index_of(id) / 64;
    used_words_ += words_[word] == 0 ? 1 : 0;
    words_[word] |= bit(index_of(id));
    groups_[word / 64] |= bit(word);
    lowest_ = std::min(lowest_, word / 64);
    highest_ = std::max(highest_, word / 64);
  }

  Id take_least() {
    assert(!empty());
    while (groups_[lowest_] == 0) ++lowest_;
    const std::uint32_t word = 64 * lowest_ + std::countr_zero(groups_[lowest_]);
    return take(64 * word + std::countr_zero(words_[word]));
  }

  Id take_greatest() {
    assert(!empty());
    while (groups_[highest_] == 0) --highest_;
    const std::uint32_t word = 64 * highest_ + 63 - std::countl_zero(groups_[highest_]);
    return take(64 * word + 63 - std::countl_zero(words_[word]));
  }

 private:
  static std::uint64_t bit(std::uint32_t index) { return std::uint64_t{1} << (index % 64); }

  Id take(std::uint32_t index) {
    const std::uint32_t word = index / 64;
    const std::uint64_t is_spent = (words_[word] ^= bit(index)) == 0 ? 1 : 0;
    groups_[word / 64] ^= is_spent << (word % 64);
    used_words_ -= is_spent;
    return Id{index};
  }

  std::vector<std::uint64_t, ZeroedAllocator<std::uint64_t>> words_;
  std::vector<std::uint64_t> groups_;
  std::size_t used_words_ = 0;
  std::uint32_t lowest_ = UINT32_MAX;  // All groups outside these two are empty.
  std::uint32_t highest_ = 0;
};

}  // namespace planar
