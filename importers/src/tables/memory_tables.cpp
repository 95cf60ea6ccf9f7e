#include "common/strings.hpp"
#include "graphs/graph_reader.hpp"
#include "planarflow/table.hpp"
#include "readers.hpp"
#include "rows/table_cursor.hpp"
#include "stopwatch.hpp"
#include "tables/network_table.hpp"

namespace planarflow {
namespace {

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
  TableCursor table(rows, options.decimal_mark);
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
  for (TableCursor nodes(graph.nodes, options.decimal_mark); nodes.next_row();)
    add_position(nodes, trimmed(nodes.row_id()), positions);
  TableCursor edges(graph.edges, options.decimal_mark);
  GraphReader reader(edges, {0, 1}, std::move(positions), builder);
  while (edges.next_row()) {
    reader.add(graph.directed ? directed : undirected);
    builder.report_progress("reading rows", edges.share_read());
  }
  reader.finish();
  return finish_timed(builder, "graph", stopwatch);
}

}  // namespace planarflow
