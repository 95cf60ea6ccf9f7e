#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace planarflow {

inline constexpr std::size_t max_columns = 10'000;

/// The text as one cell, on one line.
std::string quoted_cell(std::string_view text);

/// Cuts decoded text into rows of cells, by RFC 4180. Blanks around a cell's text are dropped.
///
/// It is our own because no library that both Debian and conda-forge have will do. libcsv is only
/// in Debian, Boost.Tokenizer drops doubled quotes, and GDAL takes ten times as long to load as the
/// whole program.
class CsvScanner {
 public:
  enum class Outcome { row, end, open_quote, text_after_quote, too_many_cells };

  CsvScanner() = default;
  CsvScanner(std::string_view text, char delimiter, std::size_t first_line)
      : rest_(text), delimiter_(delimiter), next_line_(first_line) {}

  /// Moves to the next row that has any text.
  Outcome next_row();

  /// Goes on with the text that follows what has been scanned.
  void continue_with(std::string_view text) { rest_ = text; }

  const std::vector<std::string>& cells() const { return cells_; }
  char delimiter() const { return delimiter_; }
  std::size_t line() const { return row_line_; }  ///< Where the row starts, from 1.
  std::size_t bytes_left() const { return rest_.size(); }

 private:
  Outcome scan_row();
  Outcome scan_quoted(std::string& cell);
  std::string_view take_until_separator();

  std::string_view rest_;
  char delimiter_ = ',';
  std::vector<std::string> cells_;
  std::size_t row_line_ = 0;
  std::size_t next_line_ = 1;
};

}  // namespace planarflow
