#include "planarflow/side_tables.hpp"

#include "text/csv_stream.hpp"

namespace planarflow {

Amounts read_amounts(const std::string& path, std::string_view key, std::string_view amount) {
  Findings unused;
  CsvTable table(path, {}, unused, [&](const Record& header) {
    return header.find({key, "id"}) && header.find({amount});
  });
  if (!table.has_header())
    fail("{}: needs the columns {} and {}, but has: {}", table.place(), key, amount,
         table.column_list());
  Amounts rows;
  while (table.next_row()) {
    rows.places.push_back(table.place());
    rows.ids.emplace_back(table.required_text(table.find({key, "id"})));
    if (rows.numbers.emplace_back(table.required_decimal(table.find({amount}))).infinite)
      table.reject(table.find({amount}), "must be finite");
  }
  return rows;
}

std::vector<std::pair<std::string, std::string>> read_name_pairs(const std::string& path) {
  const auto is_named = [](const Record& header) {
    return header.find({"left"}) && header.find({"right"});
  };
  Findings unused;
  CsvTable table(path, {}, unused, [&](const Record& header) {
    return is_named(header) || header.column_names().size() == 2;
  });
  if (!table.has_header())
    fail("{}: needs two columns, or the columns left and right, but has: {}", table.place(),
         table.column_list());
  const Column left = is_named(table) ? table.find({"left"}) : 0;
  const Column right = is_named(table) ? table.find({"right"}) : 1;
  std::vector<std::pair<std::string, std::string>> pairs;
  while (table.next_row())
    pairs.emplace_back(table.required_text(left), table.required_text(right));
  return pairs;
}

struct PairsFile::State {
  explicit State(const std::string& path)
      : rows(path,
             [](const Record& header) { return header.find({"from"}) && header.find({"to"}); }) {}

  CsvStream rows;
  Column from = rows.row().find({"from"});
  Column to = rows.row().find({"to"});
};

PairsFile::PairsFile(const std::string& path) : state_(std::make_unique<State>(path)) {
  if (state_->from && state_->to) return;
  const Record& header = state_->rows.row();
  fail("{}: a pairs file needs the columns from and to, but this has: {}", header.place(),
       header.column_list());
}

PairsFile::~PairsFile() = default;

std::optional<PairsFile::Row> PairsFile::next() {
  auto& [rows, from, to] = *state_;
  if (!rows.next_row()) return std::nullopt;
  Row row{std::string(rows.row().text(from)), std::string(rows.row().text(to))};
  if (rows.row().has_extra_cells())
    row.error =
        "the row has more cells than the header. Put a terminal that has commas in double quotes";
  return row;
}

double PairsFile::share_read() const {
  return state_->rows.share_read();
}

}  // namespace planarflow
