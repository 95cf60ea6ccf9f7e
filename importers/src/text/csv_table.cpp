#include "text/csv_table.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "common/strings.hpp"
#include "text/number_spelling.hpp"
#include "text/text_file.hpp"

namespace planarflow {
namespace {

constexpr std::size_t most_rows_above_header = 50;
constexpr std::size_t most_columns = 10'000;

}  // namespace

CsvTable::CsvTable(std::string name, std::string text, DecimalMark mark,
                   const HeaderTest& is_header)
    : name_(std::move(name)), text_(std::move(text)), given_mark_(mark) {
  find_header(is_header);
  at_header_ = scanner_;
}

CsvTable::CsvTable(const std::string& path, const ReadOptions& options, Findings& findings,
                   const HeaderTest& is_header)
    : CsvTable(path, decode_text(read_bytes(path), path, options.encoding, findings),
               options.decimal_mark, is_header) {}

void CsvTable::find_header(const HeaderTest& is_header) {
  CsvScanner widest;
  std::string_view rest = text_;
  // Each line is tried alone, so that a stray quote in a title hides nothing.
  for (std::size_t above = 0; above <= most_rows_above_header && !rest.empty(); ++above) {
    for (const char delimiter : {',', ';', '\t', '|'}) {
      scanner_ = CsvScanner(rest, delimiter, above + 1);
      if (scanner_.next_row() != CsvScanner::Outcome::row) continue;
      if (scanner_.cells().size() > most_columns) {
        fail(Fault::too_large, "{}: has more than {} columns. Check its line ends", place(),
             most_columns);
      }
      name_columns(scanner_.cells());
      has_header_ = is_header(*this);
      if (has_header_) return;
      if (scanner_.cells().size() > widest.cells().size()) widest = scanner_;
    }
    take_line(rest);
  }
  scanner_ = widest;
  name_columns(widest.cells());
}

bool CsvTable::has_extra_cells() const {
  std::size_t named = column_names().size();
  while (named > 0 && column_names()[named - 1].empty()) --named;
  const std::span cells = scanner_.cells();
  return !std::ranges::all_of(cells.subspan(std::min(named, cells.size())), &std::string::empty);
}

bool CsvTable::next_row(ExtraCells extra) {
  using enum CsvScanner::Outcome;
  CsvScanner::Outcome outcome = scanner_.next_row();
  // Files that were joined repeat their header.
  while (outcome == row && scanner_.cells() == column_names()) outcome = scanner_.next_row();
  if (outcome == end) return false;
  if (outcome == open_quote) {
    fail("{}: a quote is never closed. Close it, or check whether the file is cut short", place());
  }
  if (outcome == text_after_quote) {
    fail("{}: text follows a closing quote. Write a quote inside a quoted cell twice", place());
  }
  if (extra == ExtraCells::refuse && has_extra_cells()) {
    fail("{}: has {} cells, more than the header. Put a value that holds '{}' in double quotes",
         place(), scanner_.cells().size(), delimiter());
  }
  ++row_number_;
  return true;
}

double CsvTable::share_read() const {
  return 1 - static_cast<double>(scanner_.bytes_left()) / static_cast<double>(text_.size());
}

std::string CsvTable::place() const {
  return scanner_.line() == 0 ? name_ : fmt::format("{}, line {}", name_, scanner_.line());
}

std::string_view CsvTable::cell(std::size_t column) const {
  const std::vector<std::string>& cells = scanner_.cells();
  return column < cells.size() ? without_formula_guard(cells[column]) : std::string_view();
}

// Only a table with semicolons comes from a place that writes 1.200 for twelve hundred.
DecimalMark CsvTable::decimal_mark(std::size_t column, std::string_view value) const {
  if (given_mark_ != DecimalMark::detect) return given_mark_;
  if (const DecimalMark mark = mark_in_use(column); mark != DecimalMark::detect) return mark;
  const DecimalMark in_file = mark_in_use(std::nullopt);
  const bool has_point = value.find('.') != std::string_view::npos;
  if (has_point && scanner_.delimiter() != ';' && in_file != DecimalMark::comma) {
    return DecimalMark::point;
  }
  // Other columns may confirm a decimal mark, but are too weak to multiply a value by 1000.
  return has_point == (in_file == DecimalMark::point) ? in_file : DecimalMark::detect;
}

// The one mark that the numbers of a column, or of all columns, prove.
DecimalMark CsvTable::mark_in_use(Column column) const {
  const auto [entry, is_new] = marks_in_use_.try_emplace(column, DecimalMark::detect);
  if (!is_new) return entry->second;
  std::set<DecimalMark> marks;
  for (CsvScanner rows = at_header_; rows.next_row() == CsvScanner::Outcome::row;) {
    for (std::size_t i = 0; i < rows.cells().size(); ++i) {
      if (column && *column != i) continue;
      const DecimalMark mark = evident_decimal_mark(rows.cells()[i]);
      if (mark == DecimalMark::detect || marks.contains(mark)) continue;
      if (parse_double(with_decimal_point(rows.cells()[i], mark).value_or(""))) marks.insert(mark);
    }
  }
  if (marks.size() == 1) entry->second = *marks.begin();
  return entry->second;
}

}  // namespace planarflow
