#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/vocabulary.hpp"
#include "planarflow/read.hpp"

namespace planarflow {

/// The index of a column, if the source has it.
using Column = std::optional<std::size_t>;

/// Equal for headers that differ only in case, or in blanks, hyphens and underscores.
std::string column_key(std::string_view name);

/// The current row of a table, or feature of a layer: named values, read strictly.
class Record {
 public:
  Record() = default;
  Record(const Record&) = delete;
  Record& operator=(const Record&) = delete;
  virtual ~Record() = default;

  const std::vector<std::string>& column_names() const { return names_; }
  /// For messages.
  std::string column_list() const;

  /// The column with the first of these names that exists. Fails if it exists twice.
  Column find(std::initializer_list<std::string_view> names) const;

  /// Trimmed. Empty for a null, and where there is no such column.
  std::string_view text(Column column) const { return column ? cell(*column) : std::string_view(); }

  /// These fail on anything but a number, and where the text has two readings. Blank is nothing.
  std::optional<Decimal> decimal(Column column) const;
  std::optional<double> real(Column column) const;

  /// These fail on a blank too.
  std::string_view required_text(Column column) const;
  Decimal required_decimal(Column column) const;

  /// The file, and the line or feature.
  virtual std::string place() const = 0;
  /// Throws "place: the COLUMN 'value' `complaint`".
  [[noreturn]] void reject(Column column, std::string_view complaint) const;

 protected:
  void name_columns(std::vector<std::string> names);

  virtual std::string_view cell(std::size_t column) const = 0;
  /// The mark that decides a value such as 1,200 in this column; `detect` if nothing does.
  virtual DecimalMark decimal_mark(std::size_t column, std::string_view value) const = 0;

 private:
  std::string plain_number(std::size_t column) const;

  std::vector<std::string> names_;
  std::vector<std::string> keys_;
};

}  // namespace planarflow
