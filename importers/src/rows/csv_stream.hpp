#pragma once

#include <fstream>
#include <memory>

#include "rows/csv_table.hpp"
#include "text/text_file.hpp"

namespace planarflow {

/// Plain delimited text of any length, in constant memory: a `CsvTable` for one block after the
/// other. Its rows may have cells beyond the header.
class CsvStream final : public Rows {
 public:
  /// False for what has to be held whole: a packed or UTF-16 file, and one that is not on a disk.
  static bool can_read(const std::string& path);

  CsvStream(const std::string& path, HeaderTest is_header, Reading reading);

  bool next_row() override;
  std::string row_id() const override { return std::to_string(row_number_); }
  double share_read() const override;
  bool has_extra_cells() const override { return table_->has_extra_cells(); }
  std::string place() const override { return table_->place(); }

 private:
  bool has_typed_header() const override { return true; }
  std::string_view cell(std::size_t column) const override { return table_->text(column); }
  DecimalMark decimal_mark(std::size_t /*column*/, std::string_view /*value*/) const override {
    return reading_.format.decimal_mark;
  }
  std::string next_block();
  void start_table(std::string name, std::string text);

  std::string name_;
  HeaderTest is_header_;
  Reading reading_;
  std::ifstream file_;
  std::size_t size_ = 0;
  std::size_t bytes_read_ = 0;
  std::size_t lines_read_ = 0;
  std::size_t row_number_ = 0;
  std::unique_ptr<CsvTable> table_;
};

}  // namespace planarflow
