// Populations from rows, from rasters, and from a number alone.
#include "planarflow/population.hpp"

#include <cmath>

#include "common/passwords.hpp"
#include "evacuation/count_labels.hpp"
#include "evacuation/edge_lengths.hpp"
#include "evacuation/nested_areas.hpp"
#include "evacuation/raster.hpp"
#include "evacuation/road_kinds.hpp"
#include "files/located_input.hpp"
#include "rows/table_cursor.hpp"
#include "terminals/side_layers.hpp"

namespace planarflow {
namespace {

constexpr FindingKind blank_counts{"blank_counts", "rows of the population have no count",
                                   "They count as empty; fill them in if people live there"};

class RowCounter {
 public:
  RowCounter(const Dataset& dataset, const PopulationOptions& options, std::string field)
      : dataset_(dataset), options_(options), field_(std::move(field)), census_(dataset, options) {}

  Reading reading() {
    return Reading::beside(dataset_, findings_, options_.files.value_or(dataset_.files));
  }

  Column counts_in(const Record& header) const {
    return field_.empty() ? header.find({"vehicles", "population", "people", "pop", "persons",
                                         "residents", "inhabitants"})
                          : header.find({field_});
  }

  /// One without the field is passed over, as a file may hold other layers too.
  void count(SideLayer& layer, Column node) {
    Rows& rows = layer.rows;
    const Column counts = counts_in(rows);
    if (!counts) {
      if (passed_over_.empty()) passed_over_ = {rows.place(), rows.column_list()};
      return;
    }
    if (counted_) {
      fail("{}: its layers {} and {} both have a population. Save the right one alone",
           rows.place(), in_quotes(*counted_), in_quotes(layer.name));
    }
    counted_ = layer.name;
    field_name_ = rows.column_names()[*counts];
    doubt_count_label(field_name_, rows.columns().unit(*counts), findings_);
    counts_vehicles_ = counts == rows.find({"vehicles"});
    if (node)
      rows.know_data_by(
          [&rows, node, this] { return !dataset_.nodes_with_id(rows.text(node)).empty(); });
    while (rows.next_row()) {
      if (options_.progress) options_.progress("reading people", rows.share_read());
      const double count = count_in(rows, counts);
      if (count > 0) node ? census_.add_at(node_in(rows, node), count) : add_shapes(layer, count);
      if (count == 0 && !node) add_empty_points(layer);
    }
  }

  Population finish(const std::string& name) && {
    if (!counted_) {
      fail("{}: has no field {}. Name the one that counts after an @, as in FILE@FIELD. It has: {}",
           passed_over_[0], field_.empty() ? "population or vehicles" : in_quotes(field_),
           passed_over_[1]);
    }
    areas_.report(findings_);
    using enum Census::Counts;
    return with_findings(
        std::move(census_).finish(name + "@" + field_name_, counts_vehicles_ ? vehicles : people));
  }

  Population from_raster(const std::string& path, const std::string& name) && {
    const RasterBand band(path, name, field_, reading());
    count_raster(band, dataset_.crs, options_.progress, census_, findings_);
    using enum Census::Counts;
    return with_findings(
        std::move(census_).finish(name, counts_vehicles(band) ? vehicles : people));
  }

 private:
  double count_in(const Rows& rows, Column counts) {
    if (stands_for_nothing(rows.text(counts))) {
      findings_.add(blank_counts, rows.place());
      return 0;
    }
    const double count = rows.real(counts).value_or(0);
    if (count < 0) rows.reject(counts, "is negative. Write 0 or more, or leave it blank");
    if (!std::isfinite(count)) rows.reject(counts, "must be finite");
    return count;
  }

  Node node_in(const Rows& rows, Column node) const {
    const std::span<const Node> parts = dataset_.nodes_with_id(rows.required_text(node));
    if (parts.empty()) {
      rows.reject(node,
                  fmt::format("is no node of {}. Ids are compared exactly; without them, give "
                              "the columns longitude and latitude",
                              dataset_.input));
    }
    return parts.front();
  }

  void add_shapes(const SideLayer& layer, double count) {
    Shapes shapes = census_.beside_network(layer.shapes());
    if (shapes.points.empty() && shapes.polygons.empty()) {
      fail("{}: has people, but neither a point nor a polygon. Give it one, or remove it",
           layer.rows.place());
    }
    census_.add_at(shapes, count);
    for (Polygon& rings : shapes.polygons) {
      if (bounding_box(rings.front()).meets(census_.box()))
        areas_.add(std::move(rings), layer.rows.place());
    }
  }

  void add_empty_points(const SideLayer& layer) {
    try {
      census_.add_at(census_.beside_network({.points = layer.shapes().points}), 0);
    } catch (const Error&) {
      return;  // A row without people need not say where it lies.
    }
  }

  Population with_findings(Population population) const {
    std::ranges::copy(findings_.sentences(), std::back_inserter(population.warnings));
    return population;
  }

  const Dataset& dataset_;
  const PopulationOptions& options_;
  std::string field_;
  Census census_;
  NestedAreas areas_;
  Findings findings_;
  std::vector<std::string> passed_over_;  // The place and the fields of the first such layer.
  std::optional<std::string> counted_;    // The name of that layer.
  std::string field_name_;
  bool counts_vehicles_ = false;
};

}  // namespace

Population read_population(const std::string& source, const Dataset& dataset,
                           const PopulationOptions& options) {
  const auto [path, field] = path_and_field(source);
  RowCounter counter(dataset, options, field);
  if (const std::string raster = raster_path(path, field); !raster.empty())
    return std::move(counter).from_raster(raster, path);
  for_each_side_layer(
      path, counter.reading(), dataset.crs, TerminalColumns::count,
      [&](SideLayer& layer, Column node) { counter.count(layer, node); },
      [&](const Record& header) { return counter.counts_in(header).has_value(); });
  return std::move(counter).finish(without_passwords(path));
}

Population read_population(const Table& rows, const std::string& field, const Dataset& dataset,
                           const PopulationOptions& options) {
  RowCounter counter(dataset, options, field);
  TableCursor cursor(rows, DecimalMark::detect);
  SideLayer layer(cursor, dataset.crs);
  counter.count(layer, cursor.has_geometry() ? std::nullopt : terminal_column_of(cursor));
  return std::move(counter).finish(rows.name);
}

Population spread_vehicles(double vehicles, const Dataset& dataset,
                           const std::vector<TerminalSpec>& zone) {
  return spread_vehicles(vehicles, dataset, zone, dataset.files);
}

Population spread_vehicles(double vehicles, const Dataset& dataset,
                           const std::vector<TerminalSpec>& zone, const InputFiles& files) {
  if (!(vehicles > 0) || !std::isfinite(vehicles))
    fail(Fault::bad_usage, "--vehicles takes a number above 0, such as 12000");
  const PopulationOptions options{.zone = zone, .files = files};
  Census census(dataset, options);
  const RoadKindLookup kinds(dataset);
  const EdgeLengths lengths(dataset);
  const planar::Network& network = dataset.network();
  std::vector<std::pair<Node, double>> weights;
  long double total = 0;
  for (const Node node : network.nodes()) {
    if (!census.zone().holds(node)) continue;
    double& weight =
        weights.emplace_back(dataset.is_part(node) ? dataset.parts_of(node).front() : node, 0)
            .second;
    for (const Dart dart : network.darts_from(node)) {
      const Edge edge = edge_of(dart);
      if (kinds.has_dwellings(edge))
        weight +=
            lengths.metres(edge).value_or(real_attribute(dataset, "length", edge).value_or(1));
    }
    total += weight;
  }
  if (total == 0) {
    fail(
        "{}: the zone has no open street with dwellings. Widen it, or give --population a table "
        "with the columns node and vehicles",
        dataset.input);
  }
  for (const auto& [node, weight] : weights)
    census.add_at(node, static_cast<double>(vehicles * weight / total));
  return std::move(census).finish("spread by the length of the streets", Census::Counts::vehicles);
}

}  // namespace planarflow
