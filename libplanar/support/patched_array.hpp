// A copy of an array in which a few items differ, at the cost of the blocks that are read.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

#include "planar/shared_array.hpp"

namespace planar {

/// An index and its new value.
template <class Value>
using Patch = std::pair<std::size_t, Value>;

/// Copies a block of a paged array when it is first asked for, and patches it.
template <class Value>
class PatchingPager final : public Pager {
 public:
  PatchingPager(SharedArray<Value> original, std::vector<Patch<Value>> patches)
      : Pager((original.size() + block_size - 1) / block_size),
        original_(std::move(original)),
        patches_(std::move(patches)),
        copy_(new Value[original_.size()]) {
    std::ranges::stable_sort(patches_, {}, &Patch<Value>::first);
  }

  std::span<const Value> items() const { return {copy_.get(), original_.size()}; }

  [[noreturn]] void reject() const override {
    original_.pager()->reject();
    std::terminate();  // The compiler cannot know that no override returns.
  }

 private:
  static constexpr std::size_t block_size = block_items<Value>;

  void fetch(std::size_t first, std::size_t last) const override {
    // Before the lock is taken, since a large read runs other tasks while it waits for its own.
    original_.pager()->need(first, last);
    const std::scoped_lock lock(mutex_);
    for (std::size_t block = first; block < last; ++block) {
      if (has(block)) continue;
      const std::size_t start = block * block_size;
      const std::size_t end = std::min(start + block_size, original_.size());
      std::ranges::copy(original_.slice(start, end), &copy_[start]);
      for (auto patch = std::ranges::lower_bound(patches_, start, {}, &Patch<Value>::first);
           patch != patches_.end() && patch->first < end; ++patch)
        copy_[patch->first] = patch->second;
      announce(block);
    }
  }

  SharedArray<Value> original_;
  std::vector<Patch<Value>> patches_;
  std::unique_ptr<Value[]> copy_;  // NOLINT(modernize-avoid-c-arrays): it stays unwritten.
  mutable std::mutex mutex_;
};

/// Of two patches for one item the later counts. The result is paged if the original is.
template <class Value>
SharedArray<Value> patched(const SharedArray<Value>& original, std::vector<Patch<Value>> patches) {
  if (patches.empty()) return original;
  if (original.pager() != nullptr) {
    const auto pager = std::make_shared<PatchingPager<Value>>(original, std::move(patches));
    return SharedArray<Value>::paged(pager->items(), pager);
  }
  std::vector<Value> copy(original.begin(), original.end());
  for (const auto& [index, value] : patches) copy[index] = value;
  return copy;
}

}  // namespace planar
