// Reading a network, and its arrays.
#include <map>

#include "bindings.hpp"
#include "planar/kernel.hpp"
#include "planar/planarity.hpp"
#include "planarflow/convert.hpp"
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

bool flag(const std::string& name, py::handle value) {
  if (!value.equal(py::bool_(true)) && !value.equal(py::bool_(false)))
    throw py::type_error(name + " is True or False");
  return value.equal(py::bool_(true));
}

ReadOptions make_options(const py::kwargs& given) {
  ReadOptions options;
  FieldNames& fields = options.fields;
  const std::map<std::string, std::string*> texts{{"profile", &options.profile},
                                                  {"crs", &options.crs},
                                                  {"encoding", &options.encoding},
                                                  {"layer", &options.layer},
                                                  {"where", &options.where},
                                                  {"capacity", &fields.capacity},
                                                  {"reverse_capacity", &fields.reverse_capacity},
                                                  {"direction", &fields.direction},
                                                  {"lanes", &fields.lanes},
                                                  {"level", &fields.level},
                                                  {"name", &fields.name},
                                                  {"id", &fields.id},
                                                  {"source", &fields.source},
                                                  {"target", &fields.target}};
  for (const auto& [key, value] : given) {
    const std::string name = py::str(key);
    const std::string text = py::str(value);
    if (value.is_none()) continue;
    if (texts.contains(name)) {
      *texts.at(name) = text;
    } else if (name == "directed") {
      options.directed = flag(name, value);
    } else if (name == "undirected") {
      options.undirected = flag(name, value);
    } else if (name == "join_crossings") {
      options.join_crossings = flag(name, value);
    } else if (name == "turns") {
      options.turns = turns_named(text);
    } else if (name == "snap") {
      options.snap_metres = py::float_(py::reinterpret_borrow<py::object>(value));
    } else if (name == "decimal_mark") {
      if (text != "point" && text != "comma")
        throw py::value_error("decimal_mark is 'point' or 'comma'");
      options.decimal_mark = text == "point" ? DecimalMark::point : DecimalMark::comma;
    } else {
      throw py::type_error("there is no option '" + name + "'. See help(planarflow.ReadOptions)");
    }
  }
  return options;
}

template <class Input>
Dataset read_until(const Input& input, ReadOptions options, const Stop& stop) {
  options.progress = stop.progress();
  Dataset dataset = planarflow::read(input, options);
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
  py::class_<ReadOptions>(core, "Options").def(py::init(&make_options));
  py::class_<Table>(core, "Table").def(py::init(&make_table));
  py::class_<Graph>(core, "Graph").def(py::init<Table, Table, bool>());

  using Self = const Dataset&;
  py::class_<Dataset>(core, "Dataset")
      .def("input", [](Self self) { return with_file_names(self.input); })
      .def("rename", [](Dataset& self, const std::string& input) { self.input = input; })
      .def_readonly("unit", &Dataset::unit)
      .def_readonly("decimals", &Dataset::decimals)
      .def("crs", [](Self self) { return self.crs.definition; })
      .def("has_coordinates", [](Self self) { return !self.drawing().empty(); })
      .def("node_count", &Dataset::distinct_node_count)
      .def("edge_count", [](Self self) { return self.network().edge_count(); })
      .def("node_ids", [](Self self) { return ids_in(self, self.network().nodes()); })
      .def("edge_ids", [](Self self) { return ids_in(self, self.network().edges()); })
      .def("warnings", [](Self self) { return with_file_names(self.findings.sentences()); })
      .def("embedding", embedding_arrays)
      .def("convert", [](Self self, const std::string& path, bool overwrite) {
        const Conversion done = without_gil([&] {
          return convert(self, {path, overwrite ? Existing::overwrite : Existing::refuse});
        });
        return py::make_tuple(with_file_names(done.files), with_file_names(done.warnings));
      });

  core.def("read", read_until<std::string>, WithoutGil());
  core.def("read", read_until<Table>, WithoutGil());
  core.def("read", read_until<Graph>, WithoutGil());
}

}  // namespace planarflow::python
