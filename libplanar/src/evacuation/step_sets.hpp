#pragma once

#include <bit>

#include "planar/ids.hpp"

namespace planar::over_time {

/// A set of time steps within one block of 64, with a bit for each.
struct StepSet {
  static constexpr std::uint32_t length = 64;

  std::uint32_t block = 0;
  std::uint64_t bits = 0;

  template <class Take>
  void for_each(Take take) const {
    for (std::uint64_t left = bits; left != 0; left &= left - 1)
      take(block * length + std::countr_zero(left));
  }

  /// Calls `take` with the steps moved `by` later, which may span two blocks. Steps before 0 are
  /// dropped.
  template <class Take>
  void shifted(std::int64_t by, Take take) const {
    const std::int64_t first = std::int64_t{block} * length + by;
    const std::int64_t low = first >> std::countr_zero(length);
    const auto within = static_cast<std::uint32_t>(first & (length - 1));
    if (low >= 0) take(StepSet{static_cast<std::uint32_t>(low), bits << within});
    if (low >= -1 && within > 0)
      take(StepSet{static_cast<std::uint32_t>(low + 1), bits >> (length - within)});
  }
};

/// A set of steps for each id. Only the blocks that were added may be written.
template <Identifier Id>
class StepSets {
 public:
  explicit StepSets(std::size_t id_count) : id_count_(id_count) {}

  std::uint32_t blocks() const { return blocks_; }
  void add_block() { words_.resize(++blocks_ * id_count_); }
  void clear() { words_.assign(words_.size(), 0); }

  std::uint64_t& bits(Id id, std::uint32_t block) {
    return words_[block * id_count_ + index_of(id)];
  }
  StepSet in_block(Id id, std::uint32_t block) const {
    return {block, block < blocks_ ? words_[block * id_count_ + index_of(id)] : 0};
  }
  StepSet among(Id id, StepSet steps) const {
    return {steps.block, steps.bits & in_block(id, steps.block).bits};
  }

  bool has(Id id, std::uint32_t step) const {
    return (in_block(id, step / StepSet::length).bits & bit_of(step)) != 0;
  }
  void set(Id id, std::uint32_t step, bool is_member) {
    std::uint64_t& word = bits(id, step / StepSet::length);
    word = is_member ? word | bit_of(step) : word & ~bit_of(step);
  }

 private:
  static std::uint64_t bit_of(std::uint32_t step) {
    return std::uint64_t{1} << (step % StepSet::length);
  }

  std::size_t id_count_;
  std::uint32_t blocks_ = 0;
  std::vector<std::uint64_t> words_;
};

}  // namespace planar::over_time
