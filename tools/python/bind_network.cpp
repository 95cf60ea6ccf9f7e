// Reading a network, and its arrays.
#include <map>

#include "bindings.hpp"
#include "planar/kernel.hpp"
#include "planar/planarity.hpp"
#include "planarflow/table.hpp"

namespace planarflow::python {
namespace {

using Columns = std::vector<std::pair<std::string, std::vector<std::string>>>;

Table make_table(std::string name, std::vector<std::string> row_ids, Columns columns) {
  Table table{std::move(name), std::move(row_ids)};
  for (auto& column : columns)
    table.columns.push_back({std::move(column.first), std::move(column.second)});
  return table;
}

auto table_state(const Table& table) {
  Columns columns;
  for (const auto& [name, cells] : table.columns) columns.emplace_back(name, cells);
  return std::tuple(table.name, table.row_ids, columns);
}

Table table_from(std::tuple<std::string, std::vector<std::string>, Columns> state) {
  return std::apply(make_table, std::move(state));
}

template <class Input>
Dataset read_until(const Input& input, const PlainOptions& options, const std::stop_source& stop) {
  Findings doubts;
  Dataset dataset =
      planarflow::read(input, read_options_of(options_from(options), until(stop), &doubts));
  dataset.findings.add_all(doubts);
  planar::expect_many_queries(dataset.prepared);
  return dataset;
}

template <class Ids>
std::vector<std::string_view> ids_in(const Dataset& dataset, Ids range) {
  std::vector<std::string_view> ids;
  ids.reserve(range.size());
  for (const auto id : range) ids.push_back(dataset.id(id));
  return ids;
}

const planar::Embedding& embedding_of(const Dataset& dataset, const std::string& kind) {
  const py::gil_scoped_release release;
  if (kind == "rotations") return rotations(dataset.prepared);
  if (kind == "planar_part") return planar_part(dataset.prepared).embedding;
  if (kind == "planarization") return planarization(dataset.prepared).embedding;
  throw py::value_error("an embedding is 'rotations', 'planar_part' or 'planarization'");
}

py::tuple embedding_arrays(const Dataset& dataset, const std::string& kind) {
  const planar::Embedding& embedding = embedding_of(dataset, kind);
  std::vector<planar::Node> heads;
  std::vector<planar::Face> faces;
  for (const planar::Dart dart : planar::first_ids<planar::Dart>(embedding.dart_id_count())) {
    heads.push_back(embedding.head(dart));
    faces.push_back(embedding.left_face(dart));
  }
  return py::make_tuple(raw_bytes(heads), raw_bytes(embedding.rotations()), raw_bytes(faces),
                        is_plane(embedding));
}

}  // namespace

void bind_network(py::module_& core) {
  py::class_<Table>(core, "Table")
      .def(py::init(&make_table))
      .def(py::pickle(&table_state, &table_from));
  py::class_<Graph>(core, "Graph").def(py::init<Table, Table, bool>());

  using Self = const Dataset&;
  py::class_<Dataset>(core, "Dataset")
      .def("input", [](Self self) { return with_file_names(self.input); })
      .def("rename", [](Dataset& self, const std::string& input) { self.input = input; })
      .def_readonly("unit", &Dataset::unit)
      .def_readonly("decimals", &Dataset::decimals)
      .def("crs", [](Self self) { return self.crs.definition; })

      .def("node_count", &Dataset::distinct_node_count)
      .def("edge_count", [](Self self) { return self.network().edge_count(); })
      .def("node_ids", [](Self self) { return ids_in(self, self.network().nodes()); })
      .def("edge_ids", [](Self self) { return ids_in(self, self.network().edges()); })
      .def("warnings", [](Self self) { return with_file_names(self.findings.sentences()); })
      .def("embedding", embedding_arrays);

  core.def("read", read_until<std::string>, WithoutGil());
  core.def("read", read_until<Table>, WithoutGil());
  core.def("read", read_until<Graph>, WithoutGil());
}

}  // namespace planarflow::python
