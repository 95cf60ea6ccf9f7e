#pragma once

#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "common/vocabulary.hpp"
#include "planarflow/text_column.hpp"

namespace planarflow {

/// The order of ids. It sorts whole numbers by their value.
inline bool id_less(std::string_view left, std::string_view right) {
  return std::pair(left.size(), left) < std::pair(right.size(), right);
}

class TextColumnBuilder {
 public:
  void add(std::string_view text) {
    if (characters_.size() + text.size() > UINT32_MAX) {
      fail(Fault::too_large, "the ids or names exceed the limit of 4 GB. Read a smaller region");
    }
    characters_.insert(characters_.end(), text.begin(), text.end());
    ends_.push_back(static_cast<std::uint32_t>(characters_.size()));
  }

  std::size_t size() const { return ends_.size(); }

  /// Valid until the next `add`.
  std::string_view operator[](std::size_t row) const {
    const std::uint32_t first = row == 0 ? 0 : ends_[row - 1];
    return {characters_.data() + first, ends_[row] - first};
  }

  TextColumn finish() && { return {std::move(ends_), std::move(characters_)}; }

 private:
  std::vector<std::uint32_t> ends_;
  std::vector<char> characters_;
};

}  // namespace planarflow
