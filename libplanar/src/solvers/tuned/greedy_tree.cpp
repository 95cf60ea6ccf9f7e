#include "solvers/tuned/greedy_tree.hpp"

#include <bit>

namespace planar {
namespace {

constexpr std::uint32_t bottom_of_bucket = UINT32_MAX;

}  // namespace

GreedyTree::GreedyTree(std::size_t most_steps)
    : taken_(new Step[most_steps]),
      offered_(new Step[most_steps + 1]),
      tops_(new std::uint32_t[bucket_count]),
      below_(new std::uint32_t[most_steps]),
      bits_(bucket_count / 64) {}

void GreedyTree::clear() {
  for (std::size_t word = lowest_word_; word <= highest_word_; ++word) bits_[word] = 0;
  lowest_word_ = SIZE_MAX;
  taken_count_ = offered_count_ = sorted_count_ = highest_word_ = 0;
  best_ = UINT64_MAX;
  last_key_ = no_key - 1;
}

Vertex GreedyTree::advance_from_buckets() {
  std::size_t lowest = lowest_word_;
  std::size_t highest = highest_word_;
  const std::size_t count = offered_count_;
  for (std::size_t place = std::exchange(sorted_count_, count); place < count; ++place) {
    const std::size_t bucket = std::min(offered_[place].key, bucket_count - 1);
    std::uint64_t& word = bits_[bucket / 64];
    const auto is_used = static_cast<std::uint32_t>(word >> (bucket % 64) & 1U);
    below_[place] = std::exchange(tops_[bucket], place) | (is_used - 1);
    word |= std::uint64_t{1} << (bucket % 64);
    lowest = std::min(lowest, bucket / 64);
    highest = std::max(highest, bucket / 64);
  }
  while (lowest <= highest && bits_[lowest] == 0) ++lowest;
  lowest_word_ = lowest;
  highest_word_ = highest;
  if (lowest > highest) return none<Vertex>;

  std::uint64_t& word = bits_[lowest];
  const std::size_t bucket = 64 * lowest + std::countr_zero(word);
  const std::uint32_t place = tops_[bucket];
  tops_[bucket] = below_[place];
  word &= word - (below_[place] == bottom_of_bucket ? 1 : 0);
  taken_[taken_count_++] = offered_[place];
  last_key_ = bucket;
  return offered_[place].vertex;
}

}  // namespace planar
