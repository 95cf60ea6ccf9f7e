// Lazy loading of arrays, so that a query reads only the parts of a file that it needs.
#pragma once

#include <atomic>
#include <bit>
#include <cstddef>
#include <vector>

namespace planar {

/// How many items of a paged array are fetched together: a power of two that takes at most 16 KB.
template <class Value>
inline constexpr std::size_t block_items = std::bit_ceil((8U << 10U) / sizeof(Value) + 1);

/// Fills the memory of a `SharedArray` block by block, as it is asked for. A block that has arrived
/// never changes or leaves again. Any number of threads may ask at once.
class Pager {
 public:
  Pager(const Pager&) = delete;
  Pager& operator=(const Pager&) = delete;
  virtual ~Pager() = default;

  void need(std::size_t block) const {
    if (!has(block)) [[unlikely]]
      fetch(block, block + 1);
  }

  /// Makes sure that the blocks from `first` up to but excluding `last` are in memory.
  void need(std::size_t first, std::size_t last) const {
    if (is_whole_.load(std::memory_order_acquire)) return;
    if (last - first == 1) return need(first);
    fetch(first, last);
    if (last - first == block_count()) is_whole_.store(true, std::memory_order_release);
  }

  /// Throws for items that passed the check of their block, but contradict other data.
  [[noreturn]] virtual void reject() const = 0;

 protected:
  explicit Pager(std::size_t block_count) : has_arrived_(block_count) {}

  std::size_t block_count() const { return has_arrived_.size(); }
  bool has(std::size_t block) const { return has_arrived_[block].load(std::memory_order_acquire); }
  void announce(std::size_t block) const {
    has_arrived_[block].store(true, std::memory_order_release);
  }

 private:
  /// Fills and announces those of the blocks that are missing, or throws.
  virtual void fetch(std::size_t first, std::size_t last) const = 0;

  mutable std::vector<std::atomic<bool>> has_arrived_;
  mutable std::atomic<bool> is_whole_ = false;
};

}  // namespace planar
