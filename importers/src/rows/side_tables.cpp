#include "planarflow/side_tables.hpp"

#include "files/named_sources.hpp"
#include "rows/table_file.hpp"

namespace planarflow {

Amounts read_amounts(const std::string& path, std::string_view key, std::string_view amount,
                     const Dataset& dataset) {
  return read_amounts(path, key, amount, dataset, dataset.files);
}

Amounts read_amounts(const std::string& path, std::string_view key, std::string_view amount,
                     const Dataset& dataset, const InputFiles& files) {
  Findings findings;
  const TableFile file(path, Reading::beside(dataset, findings, files));
  const std::unique_ptr<Rows> table = file.open_only(
      [&](const Record& header) {
        return header.find({key, "id"}) && header.find({amount});
      },
      fmt::format("the columns {} and {}", key, amount));
  const Column ids = table->find({key, "id"});
  const Column numbers = table->find({amount});
  Amounts rows;
  while (table->next_row()) {
    rows.places.push_back(table->place());
    rows.ids.emplace_back(table->required_text(ids));
    if (rows.numbers.emplace_back(table->required_decimal(numbers)).infinite)
      table->reject(numbers, "must be finite");
  }
  rows.findings = std::move(findings);
  return rows;
}

std::vector<std::pair<std::string, std::string>> read_name_pairs(const std::string& path) {
  return read_name_pairs(path, TextFormat(), InputFiles());
}

std::vector<std::pair<std::string, std::string>> read_name_pairs(const std::string& path,
                                                                 const TextFormat& format,
                                                                 const InputFiles& files) {
  const auto is_named = [](const Record& header) {
    return header.find({"left"}) && header.find({"right"});
  };
  Findings unused;
  const TableFile file(path, Reading{format, files, unused, Reading::Role::side_file});
  const std::unique_ptr<Rows> table = file.open_only(
      [&](const Record& header) {
        const std::vector<std::string>& names = header.column_names();
        return is_named(header) || (names.size() == 2 && !names[1].empty());
      },
      "two columns, or the columns left and right");
  const Column left = is_named(*table) ? table->find({"left"}) : 0;
  const Column right = is_named(*table) ? table->find({"right"}) : 1;
  std::vector<std::pair<std::string, std::string>> pairs;
  while (table->next_row())
    pairs.emplace_back(table->required_text(left), table->required_text(right));
  return pairs;
}

Table read_text_table(const std::string& path, std::span<const std::string> known,
                      const Dataset& dataset, Findings& findings, const InputFiles& files) {
  const TableFile file(path, Reading::beside(dataset, findings, files));
  const std::unique_ptr<Rows> rows = file.open_only(
      [&](const Record& header) {
        return std::ranges::any_of(known, [&](const std::string& name) {
          return !header.columns().spelling(name).empty();
        });
      },
      fmt::format("any of the columns {}", listed({known.begin(), known.end()})));
  Table table{file.name()};
  for (const std::string& name : rows->column_names()) {
    const auto meant = std::ranges::find_if(known, [&](const std::string& other) {
      return std::ranges::count(rows->columns().spelling(other), table.columns.size()) > 0;
    });
    table.columns.push_back({meant == known.end() ? name : *meant});
  }
  const Column names = rows->find({"name", "scenario"});
  while (rows->next_row()) {
    table.row_ids.push_back(rows->place());
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
      const std::string_view cell = rows->text(column);
      if (column != names && std::ranges::any_of(split(cell, '|'), is_value_at_an_address))
        rows->reject(column, address_in_a_file);
      table.columns[column].cells.emplace_back(stands_for_nothing(cell) ? "" : cell);
    }
  }
  if (table.row_ids.empty()) fail("{}: has no rows. Check that it is the right file", file.name());
  return table;
}

struct PairsFile::State {
  State(const std::string& path, const Dataset& dataset, const InputFiles& files)
      : file(path, Reading::beside(dataset, findings, files)) {
    rows->know_data_by(from, to);
  }

  Findings findings;
  TableFile file;
  std::unique_ptr<Rows> rows = file.open_only(
      [](const Record& header) { return header.find({"from"}) && header.find({"to"}); },
      "the columns from and to", CsvTable::ExtraCells::keep);
  Column from = rows->find({"from"});
  Column to = rows->find({"to"});
};

PairsFile::PairsFile(const std::string& path, const Dataset& dataset)
    : PairsFile(path, dataset, dataset.files) {}

PairsFile::PairsFile(const std::string& path, const Dataset& dataset, const InputFiles& files)
    : state_(std::make_unique<State>(path, dataset, files)) {}

PairsFile::~PairsFile() = default;

std::optional<PairsFile::Row> PairsFile::next() {
  Rows& rows = *state_->rows;
  if (!rows.next_row()) return std::nullopt;
  for (const Column end : {state_->from, state_->to}) {
    if (is_terminal_at_an_address(rows.text(end)))
      fail("{}: a terminal {}", rows.place(), address_in_a_file);
  }
  Row row{std::string(rows.text(state_->from)), std::string(rows.text(state_->to))};
  if (state_->file.kind() == TableFile::Kind::text && rows.has_extra_cells())
    row.error =
        "the row has more cells than the header. Put a terminal that has commas in double quotes";
  return row;
}

double PairsFile::share_read() const {
  return state_->rows->share_read();
}

const Findings& PairsFile::findings() const {
  return state_->findings;
}

}  // namespace planarflow
