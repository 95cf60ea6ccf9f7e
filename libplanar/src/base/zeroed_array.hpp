#pragma once

#include <cstddef>
#include <cstdlib>
#include <new>
#include <type_traits>
#include <vector>

#include "planar/ids.hpp"

namespace planar {

/// Takes zeroed memory and leaves it alone, so that pages which are never written cost nothing.
template <class Value>
struct ZeroedAllocator {
  static_assert(std::is_trivially_copyable_v<Value>);
  using value_type = Value;

  Value* allocate(std::size_t count) {
    void* const memory = std::calloc(count, sizeof(Value));
    if (memory == nullptr) throw std::bad_alloc();
    return static_cast<Value*>(memory);
  }
  void deallocate(Value* memory, std::size_t /*count*/) { std::free(memory); }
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
