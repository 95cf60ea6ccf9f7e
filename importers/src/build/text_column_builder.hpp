#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <utility>

#include "common/vocabulary.hpp"
#include "large_array.hpp"
#include "planarflow/text_column.hpp"

namespace planarflow {

/// The order of ids. It sorts whole numbers by their value.
inline bool id_less(std::string_view left, std::string_view right) {
  return std::pair(left.size(), left) < std::pair(right.size(), right);
}

class TextColumnBuilder {
 public:
  void add(std::string_view text) {
    add_characters(text);
    ends_.push_back(static_cast<std::uint32_t>(characters_.size()));
  }

  void append(const TextColumnBuilder& others) {
    const auto start = static_cast<std::uint32_t>(characters_.size());
    add_characters(others.characters_);
    for (const std::uint32_t end : others.ends_) ends_.push_back(start + end);
  }

  std::size_t size() const { return ends_.size(); }

  /// Valid until the next `add`.
  std::string_view operator[](std::size_t row) const {
    const std::uint32_t first = row == 0 ? 0 : ends_[row - 1];
    return {characters_.data() + first, ends_[row] - first};
  }

  TextColumn finish() && {
    return {planar::share(std::move(ends_)), planar::share(std::move(characters_))};
  }

 private:
  void add_characters(std::span<const char> text) {
    if (characters_.size() + text.size() > UINT32_MAX) {
      fail(Fault::too_large, "the ids or names exceed the limit of 4 GB. Read a smaller region");
    }
    planar::extend(characters_, text);
  }

  planar::LargeArray<std::uint32_t> ends_;
  planar::LargeArray<char> characters_;
};

}  // namespace planarflow
