// Any layer that GDAL reads.
#include "common/strings.hpp"
#include "geo/gdal_layer.hpp"
#include "readers.hpp"
#include "tables/row_reader.hpp"

namespace planarflow {
namespace {

constexpr FindingKind one_way_rows{"one_way_rows",
                                   "the layer names its end nodes and has no reverse capacity, so "
                                   "each line is one-way, as in pgRouting",
                                   "Add --undirected if they are two-way"};

void open_network_layer(GdalLayer& source, const std::string& input, const std::string& wanted) {
  if (!wanted.empty()) return source.open_layer(wanted);
  const std::vector<GdalLayer::Summary> layers = source.layers();
  if (layers.size() == 1) return;
  std::vector<std::string> all;
  std::vector<std::string> with_lines;
  for (const auto& [name, may_have_lines] : layers) {
    all.push_back(name);
    if (may_have_lines) with_lines.push_back(name);
  }
  if (with_lines.size() == 1) return source.open_layer(with_lines.front());
  fail("{}: has several layers. Choose one with --layer: {}", input,
       printable(fmt::to_string(fmt::join(with_lines.empty() ? all : with_lines, ", "))));
}

}  // namespace

void read_gis_layer(const std::string& path, NetworkBuilder& builder) {
  const ReadOptions& options = builder.options();
  GdalLayer layer(path, builder.input(), options);
  open_network_layer(layer, builder.input(), options.layer);
  if (!options.where.empty()) layer.filter(options.where);

  const bool crs_is_presumed =
      layer.driver().starts_with("GeoJSON") && layer.crs() == Crs::wgs84().definition;
  builder.declare_crs(layer.crs(), crs_is_presumed ? NetworkBuilder::Certainty::presumed
                                                   : NetworkBuilder::Certainty::stated);
  builder.dataset().format = layer.driver();
  if (layer.find({"osm_id", "osmid", "@id"})) builder.dataset().attribution = osm_attribution;

  RowReader rows(layer,
                 layer.has_geometry() ? RowReader::Geometry::present : RowReader::Geometry::absent,
                 builder);
  if (!rows.names_nodes() && !layer.has_geometry()) {
    fail(
        "{}: has neither lines nor the fields source and target. Name those with --source and "
        "--target. Its fields are: {}",
        builder.input(), layer.column_list());
  }
  if (rows.guesses_one_way() && layer.has_geometry() && !options.undirected &&
      layer.driver() != "PostgreSQL") {
    builder.findings().add(one_way_rows, builder.input());
  }
  while (layer.next_feature()) {
    rows.add(layer, layer.shapes(), std::to_string(layer.feature_id()));
    builder.report_progress("reading features", layer.share_read());
  }
  std::move(rows).finish();
  if (builder.edge_count() == 0) {
    fail("{}: has no line{}. Give a layer of road or track centre lines", builder.input(),
         options.where.empty() ? "" : " that --where keeps");
  }
}

}  // namespace planarflow
