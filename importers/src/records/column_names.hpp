// The one place that decides whether a header means a name.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace planarflow {

/// Equal for names that differ only in case, or in blanks, hyphens, underscores, dots and colons.
std::string column_key(std::string_view name);

/// Whether one of its words is "cap", or starts as "capacity" does.
bool looks_like_capacity(std::string_view name);

/// Whether it may be the one of a pair that is for the reverse direction.
bool is_against_the_line(std::string_view name);

/// The headers of a table, as people write them and programs store them.
class ColumnNames {
 public:
  ColumnNames() = default;
  explicit ColumnNames(std::vector<std::string> names);

  const std::vector<std::string>& all() const { return names_; }

  /// The columns that mean `name` by the first of these rules that any meets:
  /// 1. They spell it, in any case.
  /// 2. They have its `column_key`.
  /// 3. They do so before a unit, as "Capacity (veh/h)" does.
  /// 4. They are what a Shapefile leaves of it: its first ten letters, or R's seven.
  std::vector<std::size_t> meaning(std::string_view name) const;
  /// Without R's way of dropping vowels, since "capacty" in a typed header is a misspelling.
  std::vector<std::size_t> typed_meaning(std::string_view name) const;
  std::vector<std::size_t> spelling(std::string_view name) const;  ///< By the first three rules.

  /// A column that is probably a misspelling of `name`.
  std::optional<std::size_t> nearly_spelling(std::string_view name) const;

  /// In lower case; empty if the header has none.
  const std::string& unit(std::size_t column) const { return headers_[column].unit; }

 private:
  struct Header {
    std::string lowercase;
    std::string key;
    std::string key_before_unit;
    std::string unit;
  };

  std::vector<std::size_t> with(std::string Header::*form, const std::string& text) const;

  std::vector<std::string> names_;
  std::vector<Header> headers_;
};

}  // namespace planarflow
