#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <vector>

#include "base/zeroed_array.hpp"

namespace planar {

/// A value for every id, at first Value{}. Every id whose value differs from that is on a list, so
/// clearing costs only as much as was written. The list also serves as the queue of a breadth-first
/// search that marks its nodes here.
template <Identifier Id, class Value>
class SparseMap {
 public:
  SparseMap() = default;
  explicit SparseMap(std::size_t id_count) : values_(id_count) {}

  const Value& operator[](Id id) const { return values_[id]; }

  void set(Id id, const Value& value) {
    if (values_[id] == Value{}) written_.push_back(id);
    values_[id] = value;
  }

  /// The ids in the order in which they left Value{}. One that did so twice is listed twice.
  std::span<const Id> written() const { return written_; }

  void clear() {
    for (const Id id : written_) values_[id] = Value{};
    written_.clear();
  }

 private:
  std::conditional_t<std::is_scalar_v<Value>, ZeroedArray<Id, Value>, IdVector<Id, Value>> values_;
  std::vector<Id> written_;
};

}  // namespace planar
