#include "common/strings.hpp"
#include "planarflow/table.hpp"
#include "readers.hpp"
#include "stopwatch.hpp"
#include "tables/edge_geometry.hpp"
#include "tables/graph_reader.hpp"
#include "tables/row_reader.hpp"

namespace planarflow {
namespace {

class TableCursor final : public Record {
 public:
  TableCursor(const Table& table, NetworkBuilder& builder) : table_(table), builder_(builder) {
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

  bool next_row() {
    builder_.report_progress(
        "reading rows", static_cast<double>(rows_read_) / static_cast<double>(row_count() + 1));
    return ++rows_read_ <= row_count();
  }
  const std::string& row_id() const { return table_.row_ids[rows_read_ - 1]; }

  std::string place() const override {
    if (rows_read_ == 0 || rows_read_ > row_count()) return table_.name;
    return fmt::format("{}, row {}", table_.name, printable(row_id()));
  }

 private:
  std::size_t row_count() const { return table_.row_ids.size(); }

  std::string_view cell(std::size_t column) const override {
    return trimmed(table_.columns[column].cells[rows_read_ - 1]);
  }
  DecimalMark decimal_mark(std::size_t /*column*/, std::string_view value) const override {
    const bool has_point = value.find('.') != std::string_view::npos;
    const DecimalMark given = builder_.options().decimal_mark;
    return given == DecimalMark::detect && has_point ? DecimalMark::point : given;
  }

  const Table& table_;
  NetworkBuilder& builder_;
  std::size_t rows_read_ = 0;
};

Dataset finish_timed(NetworkBuilder& builder, const std::string& format,
                     const planar::Stopwatch& stopwatch) {
  Dataset dataset = std::move(builder).finish();
  dataset.format = format;
  dataset.read_seconds = stopwatch.seconds();
  return dataset;
}

}  // namespace

Dataset read(const Table& rows, const ReadOptions& options) {
  const planar::Stopwatch stopwatch;
  NetworkBuilder builder(rows.name, options);
  refuse_layer_options(builder, "this is one table. Filter it first");
  TableCursor table(rows, builder);
  const Column geometry = table.find({"geometry"});
  if (!geometry && !table.find({"x1"}) && !EndColumns(table, options.fields).exist()) {
    fail(
        "{}: needs the columns source and target, or lines, but has: {}. Name the ends with "
        "--source and --target",
        rows.name, table.column_list());
  }
  RowReader reader(table, geometry ? RowReader::Geometry::present : RowReader::Geometry::absent,
                   builder);
  const Expected expected = reader.names_nodes() ? Expected::line : Expected::any;
  while (table.next_row())
    reader.add(table, shapes_in_cell(table, geometry, expected), table.row_id());
  std::move(reader).finish();
  return finish_timed(builder, "table", stopwatch);
}

Dataset read(const Graph& graph, const ReadOptions& options) {
  using enum GraphReader::Direction;
  const planar::Stopwatch stopwatch;
  if (graph.edges.columns.size() < 2)
    fail("{}: its first two columns must be the edges' ends", graph.edges.name);
  NetworkBuilder builder(graph.edges.name, options);
  NodePositions positions;
  for (TableCursor nodes(graph.nodes, builder); nodes.next_row();)
    add_position(nodes, trimmed(nodes.row_id()), positions);
  TableCursor edges(graph.edges, builder);
  GraphReader reader(edges, {0, 1}, std::move(positions), builder);
  while (edges.next_row()) reader.add(edges.row_id(), graph.directed ? directed : undirected);
  return finish_timed(builder, "graph", stopwatch);
}

}  // namespace planarflow
