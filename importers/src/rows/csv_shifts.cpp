// Finds the rows in which an unquoted 1,800 has become two cells and shifted the rest.
//
// That is plain where the row has text beyond the header. Where its last cell was blank or left
// out, only the other rows can tell a shifted row from one that ends in a stray comma.
#include <algorithm>

#include "rows/csv_table.hpp"

namespace planarflow {
namespace {

constexpr FindingKind split_numbers{
    "split_numbers",
    "a number is followed by three digits in a column for text, and may have lost them to it",
    "If they are one number, write it without its comma"};

bool is_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// Whether the cell and the next could be one number with a comma of any kind.
bool may_be_split(const std::vector<std::string>& cells, std::size_t column) {
  if (column + 1 >= cells.size() || !is_digits(cells[column])) return false;
  const std::string_view rest = cells[column + 1];
  return is_digits(rest.substr(0, rest.find('.')));
}

/// The same for a comma after the thousands.
bool may_be_thousands(const std::vector<std::string>& cells, std::size_t column) {
  return may_be_split(cells, column) && cells[column].size() <= 2 && cells[column][0] != '0' &&
         cells[column + 1].substr(0, cells[column + 1].find('.')).size() == 3;
}

}  // namespace

std::size_t CsvTable::fewest_cells() const {
  if (fewest_cells_) return *fewest_cells_;
  std::size_t fewest = SIZE_MAX;
  for_each_row([&](const auto& cells) { fewest = std::min(fewest, cells.size()); });
  return fewest_cells_.emplace(fewest);
}

void CsvTable::refuse_shifted_row() const {
  const std::vector<std::string>& cells = scanner_.cells();
  if (has_extra_cells() && options_.origin == Origin::text) {
    fail("{}: has {} cells, more than the header. Put a value that holds '{}' in double quotes",
         place(), cells.size(), delimiter());
  }
  if (delimiter() != ',' || cells.size() <= column_names().size() || cells.size() == fewest_cells())
    return;
  for (const auto test : {may_be_thousands, may_be_split}) {
    for (std::size_t column = cells.size(); column-- > 0;) {
      if (test(cells, column)) reject_split_number(column);
    }
  }
}

// A row that is longer than the header, or than another row, is accepted if a row of its length has
// something else than thousands there.
void CsvTable::require_whole_number(std::size_t column) const {
  const std::vector<std::string>& cells = scanner_.cells();
  if (delimiter() != ',' || !may_be_thousands(cells, column)) return;
  if (cells.size() <= column_names().size() && cells.size() == fewest_cells()) {
    if (is_one_of(column_key(column_names()[column + 1]),
                  {"name", "note", "notes", "comment", "remark", "reason", "description"}))
      findings_.add(split_numbers,
                    fmt::format("{}: {},{}", place(), cells[column], cells[column + 1]));
    return;
  }
  std::vector<bool>& seen_unsplit = lengths_seen_unsplit_[column];
  if (seen_unsplit.empty()) {
    seen_unsplit.resize(max_columns + 1);
    for_each_row([&](const auto& other) {
      if (!may_be_thousands(other, column)) seen_unsplit[other.size()] = true;
    });
  }
  if (!seen_unsplit[cells.size()]) reject_split_number(column);
}

void CsvTable::reject_split_number(std::size_t column) const {
  fail(
      "{}: has {} cells where {} are expected, so {} may be one number that has shifted the rest. "
      "Put it in double quotes, or give every row as many cells as the header",
      place(), scanner_.cells().size(), std::min(column_names().size(), fewest_cells()),
      in_quotes(fmt::format("{},{}", cell(column), cell(column + 1))));
}

}  // namespace planarflow
