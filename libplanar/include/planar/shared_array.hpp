// The immutable arrays of which networks and drawings are made.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "planar/pager.hpp"

namespace planar {

/// An immutable array whose copies share their storage.
///
/// A *paged* array gets its items when they are first asked for. Subscripts and slices fetch only
/// their own blocks; `span`, `begin` and `end` fetch all. Each throws what the pager throws.
template <class Value>
class SharedArray {
 public:
  SharedArray() = default;

  /// Takes over a vector's storage.
  SharedArray(std::vector<Value> values) {  // NOLINT(google-explicit-constructor)
    auto owned = std::make_shared<const std::vector<Value>>(std::move(values));
    values_ = *owned;
    owner_ = std::move(owned);
  }

  /// Views memory that lives as long as `owner`, such as a mapped file.
  SharedArray(std::span<const Value> values, std::shared_ptr<const void> owner)
      : values_(values), owner_(std::move(owner)) {}

  /// Views memory that `pager` owns, and fills in blocks of `block_items<Value>`.
  static SharedArray paged(std::span<const Value> values, std::shared_ptr<const Pager> pager) {
    SharedArray array(values, pager);
    array.pager_ = pager.get();
    return array;
  }

  [[gnu::always_inline]] const Value& operator[](std::size_t index) const {
    if (pager_ != nullptr) [[unlikely]]
      fetch(index);
    return values_[index];
  }
  std::size_t size() const { return values_.size(); }
  bool empty() const { return values_.empty(); }
  auto begin() const { return span().begin(); }
  auto end() const { return span().end(); }
  std::span<const Value> span() const { return slice(0, size()); }

  /// A paged array rejects bounds that descend or pass its end. They are often the items of another
  /// paged array, whose order no check of a single block can prove.
  std::span<const Value> slice(std::size_t first, std::size_t last) const {
    if (pager_ != nullptr) [[unlikely]]
      fetch(first, last);
    return values_.subspan(first, last - first);
  }

  /// The raw memory, without fetching anything. It is for inner loops that know their items to be
  /// in memory, and cannot afford to test that.
  const Value* data_as_fetched() const { return values_.data(); }

  /// Null unless the array is paged.
  const Pager* pager() const { return pager_; }

  /// Whether one is a copy of the other, which tells that they are equal without reading them.
  bool is_copy_of(const SharedArray& other) const {
    return values_.data() == other.values_.data() && size() == other.size();
  }

 private:
  // Kept out of line, so that accessors stay small enough to be inlined themselves.
  [[gnu::noinline]] void fetch(std::size_t index) const {
    pager_->need(index / block_items<Value>);
  }
  [[gnu::noinline]] void fetch(std::size_t first, std::size_t last) const {
    if (first > last || last > size()) pager_->reject();
    if (first < last) pager_->need(first / block_items<Value>, (last - 1) / block_items<Value> + 1);
  }

  std::span<const Value> values_;
  const Pager* pager_ = nullptr;
  std::shared_ptr<const void> owner_;
};

}  // namespace planar
