#pragma once

#include <cstddef>

#include "planar/capacity.hpp"
#include "planar/error.hpp"

namespace planar {

/// Holds any sum or product of two capacities.
__extension__ using WideCapacity = __int128;

/// Adds up capacities by the overflow contract in capacity.hpp.
class CapacityTotal {
 public:
  void add_finite(WideCapacity amount) { finite_ += amount; }
  void add_unlimited(std::size_t count = 1) { unlimited_count_ += count; }
  /// Counts a capacity so many times more. With -1 it takes one back.
  void add(Capacity capacity, int times = 1) {
    if (capacity == unlimited) {
      unlimited_count_ += times;
    } else {
      finite_ += WideCapacity{capacity} * times;
    }
  }

  bool fits() const {
    return finite_ <= max_total_capacity &&
           finite_ + unlimited_count_ * (finite_ + 1) <= max_total_capacity;
  }
  Capacity finite() const { return static_cast<Capacity>(finite_); }
  std::size_t unlimited_count() const { return static_cast<std::size_t>(unlimited_count_); }

 private:
  WideCapacity finite_ = 0;
  WideCapacity unlimited_count_ = 0;
};

inline Error overflow_error() {
  return {Fault::too_large,
          "the capacities are too large: their sum could overflow the limit of 2^62 - 1 (about "
          "4.6e18), in which each unlimited capacity counts as all finite ones together. "
          "Use a larger unit, and write inf in place of a huge number that means unlimited"};
}

}  // namespace planar
