// Arrays of a country's size. Most of their cost is the system's, which clears and maps each page
// when it is first written. So they ask for huge pages, and leave the first writing to the threads
// that fill them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include <sys/mman.h>

#include "parallel.hpp"
#include "planar/shared_array.hpp"

namespace planar {

/// Asks the system to back this memory with huge pages. It is only advice, which may be ignored.
inline void prefer_huge_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  if (std::align(huge_page, huge_page, memory, bytes) != nullptr)
    madvise(memory, bytes - bytes % huge_page, MADV_HUGEPAGE);
#endif
}

template <class Value>
struct LargeAllocator {
  using value_type = Value;

  LargeAllocator() = default;
  template <class Other>
  explicit LargeAllocator(const LargeAllocator<Other>& /*other*/) {}
  bool operator==(const LargeAllocator&) const = default;

  Value* allocate(std::size_t count) {
    Value* values = std::allocator<Value>().allocate(count);
    prefer_huge_pages(values, count * sizeof(Value));
    return values;
  }
  void deallocate(Value* values, std::size_t count) {
    std::allocator<Value>().deallocate(values, count);
  }

  /// Leaves a trivially copyable value uninitialized.
  void construct(Value* /*place*/) requires std::is_trivially_copyable_v<Value> {}
};

/// A vector whose plain values are *not* initialized when it is given a size without a value.
template <class Value>
using LargeArray = std::vector<Value, LargeAllocator<Value>>;

/// Filled on all cores.
template <class Value>
LargeArray<Value> large_array_of(std::size_t count, const Value& value) {
  LargeArray<Value> values(count);
  for_each_chunk(count, [&](Chunk chunk) { std::ranges::fill(chunk.of(values), value); });
  return values;
}

/// Reserves memory for values that one thread will add. All threads have the system map its pages.
template <class Value>
void reserve_mapped(LargeArray<Value>& values, std::size_t count) {
  constexpr std::size_t values_per_page = 4096 / sizeof(Value);
  const std::size_t size = values.size();
  if (count <= size) return;
  values.resize(count);
  for_each_chunk(count - size, [&](Chunk chunk) {
    for (std::size_t i = chunk.first; i < chunk.last; i += values_per_page) values[size + i] = {};
  });
  values.resize(size);
}

/// Copies in one go, where `insert` would copy value by value for the allocator's sake.
template <class Value>
void extend(LargeArray<Value>& values, std::type_identity_t<std::span<const Value>> more) {
  values.resize(values.size() + more.size());
  std::copy_backward(more.data(), more.data() + more.size(), values.data() + values.size());
}

template <class Value>
SharedArray<Value> share(LargeArray<Value> values) {
  const auto owner = std::make_shared<const LargeArray<Value>>(std::move(values));
  return {*owner, owner};
}

}  // namespace planar
