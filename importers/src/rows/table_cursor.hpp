#pragma once

#include "planarflow/table.hpp"
#include "rows/rows.hpp"

namespace planarflow {

/// The rows of a table in memory, which must outlive it.
class TableCursor final : public Rows {
 public:
  TableCursor(const Table& table, DecimalMark mark) : table_(table), mark_(mark) {
    std::vector<std::string> names;
    for (const auto& [name, cells] : table.columns) {
      if (cells.size() != table.row_ids.size()) {
        fail("{}: the column {} has {} cells for {} rows. Give all the same length", table.name,
             in_quotes(name), cells.size(), table.row_ids.size());
      }
      names.push_back(name);
    }
    name_columns(std::move(names));
  }

  bool next_row() override { return ++rows_read_ <= row_count(); }
  void rewind() override { rows_read_ = 0; }
  std::string row_id() const override { return table_.row_ids[rows_read_ - 1]; }
  double share_read() const override {
    return static_cast<double>(rows_read_) / static_cast<double>(row_count() + 1);
  }

  std::string place() const override {
    if (rows_read_ == 0 || rows_read_ > row_count()) return table_.name;
    return fmt::format("{}, row {}", table_.name, shortened(row_id()));
  }

 private:
  std::size_t row_count() const { return table_.row_ids.size(); }

  std::string_view cell(std::size_t column) const override {
    return trimmed(table_.columns[column].cells[rows_read_ - 1]);
  }
  DecimalMark decimal_mark(std::size_t /*column*/, std::string_view value) const override {
    const bool has_point = value.find('.') != std::string_view::npos;
    return mark_ == DecimalMark::detect && has_point ? DecimalMark::point : mark_;
  }

  const Table& table_;
  DecimalMark mark_;
  std::size_t rows_read_ = 0;
};

}  // namespace planarflow
