#include "syntax/csv_scanner.hpp"

#include <algorithm>

#include "common/strings.hpp"

namespace planarflow {

std::string quoted_cell(std::string_view text) {
  std::string cell = "\"";
  for (const char character : text)
    cell.append(character == '"' ? 2 : 1, character == '\n' ? ' ' : character);
  return cell + '"';
}

CsvScanner::Outcome CsvScanner::next_row() {
  while (!rest_.empty()) {
    const Outcome outcome = scan_row();
    if (outcome != Outcome::row || !std::ranges::all_of(cells_, &std::string::empty))
      return outcome;
  }
  return Outcome::end;
}

CsvScanner::Outcome CsvScanner::scan_row() {
  row_line_ = next_line_++;
  cells_.clear();
  while (true) {
    if (cells_.size() == max_columns) return Outcome::too_many_cells;
    while (rest_.starts_with(' ')) rest_.remove_prefix(1);
    if (!rest_.starts_with('"')) {
      cells_.emplace_back(trimmed(take_until_separator()));
    } else if (const Outcome outcome = scan_quoted(cells_.emplace_back());
               outcome != Outcome::row) {
      return outcome;
    }
    const bool goes_on = rest_.starts_with(delimiter_);
    if (!rest_.empty()) rest_.remove_prefix(1);
    if (!goes_on) return Outcome::row;
  }
}

CsvScanner::Outcome CsvScanner::scan_quoted(std::string& cell) {
  while (true) {
    rest_.remove_prefix(1);
    const std::size_t close = rest_.find('"');
    if (close == std::string_view::npos) return Outcome::open_quote;
    cell += rest_.substr(0, close);
    rest_.remove_prefix(close + 1);
    if (!rest_.starts_with('"')) break;
    cell += '"';
  }
  next_line_ += static_cast<std::size_t>(std::ranges::count(cell, '\n'));
  cell = std::string(trimmed(cell));
  return trimmed(take_until_separator()).empty() ? Outcome::row : Outcome::text_after_quote;
}

std::string_view CsvScanner::take_until_separator() {
  const auto* end = std::ranges::find_if(
      rest_, [&](char character) { return character == delimiter_ || character == '\n'; });
  const std::string_view taken(rest_.begin(), end);
  rest_.remove_prefix(taken.size());
  return taken;
}

}  // namespace planarflow
