#pragma once

#include <cassert>
#include <cstddef>
#include <span>
#include <vector>

#include "planar/embedding.hpp"
#include "structures/radix_queue.hpp"

namespace planar {

/// Dijkstra's algorithm in a dual graph. Lengths must not be negative, so faces are settled in the
/// order of their distances. Every face with a finite distance is settled or still queued, which is
/// why forgetting a search costs only as much as the search.
class FaceDistances {
 public:
  /// Searches until `goal` is settled, or everything. `for_each_arc(face, relax)` must call
  /// `relax(head, length)`, which tells whether that arc is the best into `head` so far.
  template <class ForEachArc>
  void search(std::size_t face_count, Face start, Face goal, ForEachArc for_each_arc) {
    forget(face_count);
    distances_[start] = 0;
    queue_.push(0, start);
    while (!queue_.empty()) {
      const auto nearest = queue_.pop();
      if (nearest.key != distances_[nearest.item]) continue;
      settled_.push_back(nearest.item);
      if (nearest.item == goal) return;
      for_each_arc(nearest.item, [&](Face head, Capacity length) {
        assert(length >= 0);
        if (nearest.key + length >= distances_[head]) return false;
        distances_[head] = nearest.key + length;
        queue_.push(nearest.key + length, head);
        return true;
      });
    }
  }

  /// Exact for a settled face. For the others it is no less than for any settled one.
  Capacity operator[](Face face) const { return distances_[face]; }

  /// Nearest first.
  std::span<const Face> settled() const { return settled_; }

 private:
  void forget(std::size_t face_count) {
    while (!queue_.empty()) settled_.push_back(queue_.pop().item);
    for (const Face face : settled_) distances_[face] = unlimited;
    settled_.clear();
    queue_.clear();
    if (distances_.size() < face_count) distances_.resize(face_count, unlimited);
  }

  IdVector<Face, Capacity> distances_;
  std::vector<Face> settled_;
  RadixQueue<Face> queue_;
};

}  // namespace planar
