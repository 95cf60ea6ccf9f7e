// Reports, layers and maps of the results.
#include "bindings.hpp"
#include "planarflow/map.hpp"
#include "planarflow/report.hpp"

namespace planarflow::python {
namespace {

const Dataset& dataset_of(const Ranking& ranking) {
  return ranking.answer.dataset;
}
const Dataset& dataset_of(const auto& result) {
  return result.dataset;
}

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

template <class Result>
py::class_<Result> bind_result(py::module_& core, const char* name) {
  using Self = const Result&;
  const auto to = [](const std::string& path, bool overwrite) {
    return Destination{path, overwrite ? Existing::overwrite : Existing::refuse};
  };
  py::class_<Result> type(core, name);
  type.def("dataset", [](Self self) { return dataset_of(self); });
  type.def("text", [](Self self) { return with_file_names(report(self, Style::text)); });
  type.def("json", [](Self self) { return report(self, Style::json); });
  type.def("layer", [](Self self, const std::string& wanted) -> py::object {
    for (const Layer& layer : layers_of(self)) {
      if (layer.name == wanted) return layer_contents(layer);
    }
    return py::none();
  });
  const auto page = [](Self self) { return map_page(self); };
  const auto save_map = [to](Self self, const std::string& path, bool overwrite,
                             const std::string& title) {
    write_map(self, to(path, overwrite), {title});
  };
  const auto save_layers = [to](Self self, const std::string& path, bool overwrite) {
    std::vector<std::string> warnings;
    const std::vector<std::string> files = without_gil([&] {
      return write_layers(layers_of(self), dataset_of(self), to(path, overwrite), warnings);
    });
    return py::make_tuple(with_file_names(files), with_file_names(warnings));
  };
  type.def("map_page", page, WithoutGil());
  type.def("write_map", save_map, WithoutGil());
  type.def("write_layers", save_layers);
  return type;
}

py::bytes edge_flows(const Answer& answer) {
  planar::IdVector<planar::Edge, planar::Capacity> flows(answer.dataset.network().edge_count());
  for (const auto [dart, amount] : answer.solution.flow)
    flows[edge_of(dart)] += is_forward(dart) ? amount : -amount;
  return raw_bytes(flows);
}

}  // namespace

void bind_results(py::module_& core) {
  bind_result<Answer>(core, "Answer")
      .def("edge_flows", edge_flows)
      .def("cut_darts", [](const Answer& answer) { return raw_bytes(answer.solution.cut); });
  bind_result<Ranking>(core, "Ranking").def_readonly("answer", &Ranking::answer);
  bind_result<Overview>(core, "Overview");
  bind_result<Evacuation>(core, "Evacuation");
  bind_result<Exits>(core, "Exits");
}

}  // namespace planarflow::python
