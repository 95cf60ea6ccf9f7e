// The report, the layers and the map of a result.
#include <array>

#include "bindings.hpp"

namespace planarflow::python {
namespace {

/// The shape, the fields, the rows, all points, and each row's number of points.
py::tuple layer_contents(const Layer& layer) {
  constexpr std::array types{"text", "integer", "real", "boolean", "amount"};
  constexpr std::array shapes{"point", "line", "polygon"};
  py::list fields;
  for (const auto& [name, type] : layer.fields)
    fields.append(py::make_tuple(name, types.at(static_cast<std::size_t>(type))));
  py::list rows;
  std::vector<planar::Point> points;
  std::vector<std::int64_t> point_counts;
  layer.rows([&](std::span<const planar::Point> shape, std::initializer_list<Layer::Value> values) {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    rows.append(std::vector(values));
    points.insert(points.end(), shape.begin(), shape.end());
    point_counts.push_back(std::ssize(shape));
  });
  return py::make_tuple(shapes.at(static_cast<std::size_t>(layer.shape)), fields, rows,
                        raw_bytes(points), raw_bytes(point_counts));
}

py::object layer_named(const Result& result, const std::string& name) {
  for (const Layer& layer : result.layers) {
    if (layer.name == name) return layer_contents(layer);
  }
  return py::none();
}

Destination destination_of(const Result& result, const std::string& path, bool overwrite) {
  return {path, overwrite ? Existing::overwrite : Existing::refuse, result.inputs};
}

void save_map(const Result& result, const std::string& path, bool overwrite,
              const std::string& title, const std::string& tiles, const std::string& tiles_credit) {
  write_map(result, destination_of(result, path, overwrite), {title, tiles, tiles_credit});
}

/// The files, and the warnings.
py::tuple save_layers(const Result& result, const std::string& path, bool overwrite) {
  std::vector<std::string> warnings;
  const std::vector<std::string> files = without_gil(
      [&] { return write_data(result, destination_of(result, path, overwrite), warnings); });
  return py::make_tuple(with_file_names(files), with_file_names(warnings));
}

/// It keeps the answer of the result that builds on it alive.
Result basis_of(const Result& result) {
  if (!result.basis) throw py::value_error("this result builds on no other");
  Result basis = *result.basis;
  basis.inputs = result.inputs;
  basis.answer = result.answer;
  return basis;
}

}  // namespace

void bind_result(py::module_& core) {
  using Self = const Result&;
  py::class_<Result>(core, "Result")
      .def_readonly("dataset", &Result::dataset)
      .def("warnings", [](Self self) { return with_file_names(self.warnings); })
      .def("written", [](Self self) { return with_file_names(self.written); })
      .def("text", [](Self self) { return with_file_names(report(self, Style::text)); })
      .def("json", [](Self self) { return report(self, Style::json); })
      .def("layer", layer_named)
      .def("array",
           [](Self self, const std::string& name) { return raw_bytes(self.arrays.at(name)()); })
      .def("basis", basis_of)
      .def("has_map", [](Self self) { return self.map && !self.dataset->drawing().empty(); })
      .def(
          "map_page", [](Self self) { return map_page(self); }, WithoutGil())
      .def("write_map", save_map, WithoutGil())
      .def("write_layers", save_layers);
}

}  // namespace planarflow::python
