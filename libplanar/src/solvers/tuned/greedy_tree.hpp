#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "kernel/move_log.hpp"

namespace planar {

/// The tree of a best-first search, and the vertices that wait to join it. Of those it takes
/// one with the lowest key. The caller offers each vertex at most once.
///
/// Most steps lead downhill, to a neighbour of the last vertex whose key is no higher. No other can
/// be lower than that, so it is taken without a queue. Only a search that is stuck sorts the
/// waiting vertices into buckets, one for each key.
class GreedyTree {
 public:
  using Key = std::uint32_t;
  /// Higher keys share the last bucket, which bounds the cost of passing empty ones.
  static constexpr Key bucket_count = 1U << 16U;

  static constexpr Key no_key = UINT32_MAX;

  struct Step {
    Vertex vertex;
    Arc arc;               ///< From the parent.
    std::uint32_t parent;  ///< Its place in `taken()`, or `no_parent` if offered before any.
    Key key;
  };
  static constexpr std::uint32_t no_parent = UINT32_MAX;

  explicit GreedyTree(std::size_t most_steps);

  void clear();

  /// Lets a child of the last vertex wait, unless the key is `no_key`. It has no branch.
  void offer(Vertex vertex, Arc arc, Key key) {
    offered_[offered_count_] = {vertex, arc, static_cast<std::uint32_t>(taken_count_ - 1), key};
    best_ = std::min(best_, std::uint64_t{key} << 32U | offered_count_);
    offered_count_ += key != no_key ? 1 : 0;
  }

  /// Adds a lowest vertex to the tree and returns it, or none if none waits.
  Vertex advance() {
    const std::uint64_t best = std::exchange(best_, UINT64_MAX);
    if (best >> 32U > last_key_) return advance_from_buckets();
    Step& step = offered_[static_cast<std::uint32_t>(best)];
    const Vertex vertex = step.vertex;
    taken_[taken_count_++] = step;
    step = offered_[--offered_count_];
    last_key_ = best >> 32U;
    return vertex;
  }

  /// Adds a child of the last vertex out of turn, before any are offered. The last vertex waits
  /// again for its other children, and so can be in the tree twice.
  void take_child(Vertex vertex, Arc arc, Key key) {
    offered_[offered_count_++] = last();
    taken_[taken_count_] = {vertex, arc, static_cast<std::uint32_t>(taken_count_ - 1), key};
    ++taken_count_;
    last_key_ = key;
  }

  /// That of `last()`, if it is below `bucket_count`. It is quicker to get.
  Key last_key() const { return static_cast<Key>(last_key_); }
  const Step& last() const { return taken_[taken_count_ - 1]; }
  std::span<const Step> taken() const { return {taken_.get(), taken_count_}; }
  /// All that still wait, and some that were taken.
  std::span<const Step> offered() const { return {offered_.get(), offered_count_}; }

  /// Calls `visit(step)` for this step and its ancestors.
  template <class Visit>
  void trace_back(const Step& from, Visit visit) const {
    for (const Step* step = &from;; step = &taken_[step->parent]) {
      visit(*step);
      if (step->parent == no_parent) return;
    }
  }

 private:
  /// Its pages cost nothing until they are used.
  template <class Value>
  using Unwritten = std::unique_ptr<Value[]>;

  Vertex advance_from_buckets();

  // The counts have 64 bits, so that the compiler knows that no store to an array changes them.
  Unwritten<Step> taken_;
  Unwritten<Step> offered_;
  std::size_t taken_count_ = 0;
  std::size_t offered_count_ = 0;
  std::size_t sorted_count_ = 0;     // The first of `offered_` have been put into buckets.
  std::uint64_t best_ = UINT64_MAX;  // The key and the place of the last vertex's lowest child.
  std::uint64_t last_key_ = 0;

  // Each bucket is a stack of places in `offered_`. Its top counts only if its bit is set.
  Unwritten<std::uint32_t> tops_;
  Unwritten<std::uint32_t> below_;
  std::vector<std::uint64_t> bits_;
  std::size_t lowest_word_ = SIZE_MAX;  // No bit is set outside these two.
  std::size_t highest_word_ = 0;
};

}  // namespace planar
