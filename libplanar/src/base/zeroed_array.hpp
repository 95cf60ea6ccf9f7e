#pragma once

#include <cstddef>
#include <cstdlib>
#include <new>
#include <type_traits>
#include <vector>

#include <sys/mman.h>

#include "planar/ids.hpp"

namespace planar {

/// Takes zeroed memory and leaves it alone, so that pages which are never written cost nothing. A
/// large array is mapped anew, since `calloc` may clear memory that was used before instead.
template <class Value>
struct ZeroedAllocator {
  static_assert(std::is_trivially_copyable_v<Value>);
  using value_type = Value;

  static constexpr std::size_t least_mapped = (std::size_t{1} << 22U) / sizeof(Value);

  Value* allocate(std::size_t count) {
    void* const memory = count < least_mapped
                             ? std::calloc(count, sizeof(Value))
                             : mmap(nullptr, count * sizeof(Value), PROT_READ | PROT_WRITE,
                                    MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == nullptr || memory == MAP_FAILED) throw std::bad_alloc();
    return static_cast<Value*>(memory);
  }
  void deallocate(Value* memory, std::size_t count) {
    if (count < least_mapped) return std::free(memory);
    munmap(memory, count * sizeof(Value));
  }
  void construct(Value* /*zero*/) {}
  bool operator==(const ZeroedAllocator&) const = default;
};

/// A value for every id, at first with all bits zero. A query that stays local in a large network
/// pays only for the pages that it uses.
template <Identifier Id, class Value>
class ZeroedArray {
 public:
  ZeroedArray() = default;
  explicit ZeroedArray(std::size_t id_count) : values_(id_count) {}

  Value& operator[](Id id) { return values_[index_of(id)]; }
  const Value& operator[](Id id) const { return values_[index_of(id)]; }
  std::size_t size() const { return values_.size(); }

 private:
  std::vector<Value, ZeroedAllocator<Value>> values_;
};

}  // namespace planar
