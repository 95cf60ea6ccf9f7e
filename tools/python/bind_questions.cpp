// Options, and the calls that take them.
#include <algorithm>

#include "bindings.hpp"
#include "planarflow/sweep.hpp"

namespace planarflow::python {
namespace {

Polyline points_at(const Coordinates& coordinates) {
  Polyline points;
  for (const auto& [x, y] : coordinates) points.push_back({x, y});
  return points;
}

struct ToOptionValue {
  OptionValue operator()(const std::string& text) const { return text; }
  OptionValue operator()(const Population& population) const { return population; }
  OptionValue operator()(const std::pair<Table, std::string>& rows) const {
    return TableValue{rows.first, rows.second};
  }
  OptionValue operator()(const PlainWhere& plain) const {
    const auto& [text, amount, geometry, name] = plain;
    Where where{text, amount, std::nullopt, name};
    if (!geometry) return where;
    TerminalSpec::Geometry& form =
        where.geometry.emplace(TerminalSpec::Geometry{.points = points_at(geometry->second)});
    for (const std::vector<Coordinates>& rings : geometry->first)
      std::ranges::transform(rings, std::back_inserter(form.polygons.emplace_back()), points_at);
    return where;
  }
};

Result ask_until(const std::string& question, const Dataset& dataset, const PlainOptions& options,
                 Purpose purpose, const std::stop_source& stop) {
  return ask(question, dataset, options_from(options), until(stop, purpose));
}

Population place_people(const Dataset& dataset, const PlainOptions& options,
                        const std::stop_source& stop) {
  return population_of(dataset, options_from(options), until(stop));
}

/// All that the times and their warnings depend on: the homes, the number of those who are remote,
/// and whether they were placed by position.
using PackedPopulation =
    std::tuple<std::vector<std::pair<std::uint32_t, Vehicles>>, Vehicles, bool>;

PackedPopulation pack(const Population& population) {
  PackedPopulation packed{{}, population.total(), population.is_placed_by_position};
  auto& [homes, remote, is_placed_by_position] = packed;
  for (const auto [node, vehicles] : population.homes) {
    homes.emplace_back(index_of(node), vehicles);
    remote -= vehicles;
  }
  return packed;
}

Population unpack(const PackedPopulation& packed) {
  const auto& [homes, remote, is_placed_by_position] = packed;
  Population population{.remote = {{std::nullopt, remote}},
                        .is_placed_by_position = is_placed_by_position};
  for (const auto& [node, vehicles] : homes)
    population.homes.push_back({planar::Node{node}, vehicles});
  return population;
}

std::unique_ptr<Sweep> start_sweep(const Dataset& dataset, const PlainOptions& options) {
  return std::make_unique<Sweep>(dataset, question_of(options_from(options)));
}

/// The value, and whether it is exact.
std::pair<std::string, bool> try_scenario(const Sweep& sweep, const PlainOptions& scenario,
                                          const std::stop_source& stop) {
  const auto stop_if_asked = [&](std::string_view /*step*/, double /*done*/) {
    if (stop.stop_requested()) throw Cancelled();
  };
  const Sweep::Value value =
      sweep.value_with(question_of(options_from(scenario)).changes, stop_if_asked);
  return {planar::format_capacity(value.amount, value.decimals), value.is_exact};
}

}  // namespace

Options options_from(const PlainOptions& plain) {
  Options options;
  for (const auto& [key, value] : plain)
    options.emplace_back(key, std::visit(ToOptionValue(), value));
  return options;
}

void bind_questions(py::module_& core) {
  py::enum_<Purpose>(core, "Purpose")
      .value("figures", Purpose::figures)
      .value("program", Purpose::program);
  py::class_<Population>(core, "Population")
      .def("warnings", [](const Population& self) { return with_file_names(self.warnings); })
      .def(py::pickle(&pack, &unpack));
  py::class_<Sweep>(core, "Sweep")
      .def(py::init(&start_sweep))
      .def("value_with", try_scenario, WithoutGil());
  core.def("describe", describe);
  core.def("ask", ask_until, WithoutGil());
  core.def("scenarios_in", scenarios_in, WithoutGil());
  core.def("population_of", place_people, WithoutGil());
}

}  // namespace planarflow::python
