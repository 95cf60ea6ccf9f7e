#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <span>
#include <vector>

#include "planar/ids.hpp"

namespace planar {

/// Takes zeroed memory and leaves it alone, so that pages which are never written cost nothing.
template <class Value>
struct ZeroedAllocator {
  using value_type = Value;

  Value* allocate(std::size_t count) {
    void* const memory = std::calloc(count, sizeof(Value));
    if (memory == nullptr) throw std::bad_alloc();
    return static_cast<Value*>(memory);
  }
  void deallocate(Value* memory, std::size_t /*count*/) { std::free(memory); }
  void construct(Value* /*zero*/) requires std::is_scalar_v<Value> {}
  bool operator==(const ZeroedAllocator&) const = default;
};

/// A value for every id, at first Value{}. Every id whose value differs from that is on a list, so
/// clearing costs only as much as was written. The list also serves as the queue of a breadth-first
/// search that marks its nodes here.
template <Identifier Id, class Value>
class SparseMap {
 public:
  SparseMap() = default;
  explicit SparseMap(std::size_t id_count) : values_(id_count) {}

  const Value& operator[](Id id) const { return values_[index_of(id)]; }

  void set(Id id, const Value& value) {
    if (values_[index_of(id)] == Value{}) written_.push_back(id);
    values_[index_of(id)] = value;
  }

  /// The ids in the order in which they left Value{}. One that did so twice is listed twice.
  std::span<const Id> written() const { return written_; }

  void clear() {
    for (const Id id : written_) values_[index_of(id)] = Value{};
    written_.clear();
  }

 private:
  std::vector<Value, ZeroedAllocator<Value>> values_;
  std::vector<Id> written_;
};

}  // namespace planar
