#include "common/strings.hpp"
#include "planarflow/table.hpp"
#include "readers.hpp"
#include "stopwatch.hpp"
#include "tables/graph_reader.hpp"
#include "tables/network_table.hpp"

namespace planarflow {
namespace {

class TableCursor final : public Rows {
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

  bool next_row() override { return ++rows_read_ <= row_count(); }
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
  read_network_rows(table, nullptr, builder);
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
  while (edges.next_row()) {
    reader.add(edges.row_id(), graph.directed ? directed : undirected);
    builder.report_progress("reading rows", edges.share_read());
  }
  reader.finish();
  return finish_timed(builder, "graph", stopwatch);
}

}  // namespace planarflow
