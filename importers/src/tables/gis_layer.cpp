// Any layer that GDAL reads.
#include "common/strings.hpp"
#include "geo/gdal_layer.hpp"
#include "readers.hpp"
#include "tables/row_reader.hpp"
#include "tables/turn_table.hpp"

namespace planarflow {
namespace {

constexpr FindingKind one_way_rows{"one_way_rows",
                                   "the layer names its end nodes and has no reverse capacity, so "
                                   "each line is one-way, as in pgRouting",
                                   "Add --undirected if they are two-way"};

constexpr FindingKind turns_not_read{
    "turns_not_read",
    "the file's turn rules are not obeyed, since other fields name the edges or their ends",
    "Leave out --id, --source and --target"};

/// Returns the layer's name.
std::string open_network_layer(GdalLayer& source, const std::string& input,
                               const std::string& wanted) {
  std::vector<std::string> all;
  std::vector<std::string> with_lines;
  for (const auto& [name, may_have_lines] : source.layers()) {
    if (name == turns_layer_name) continue;
    all.push_back(name);
    if (may_have_lines) with_lines.push_back(name);
  }
  const std::vector<std::string>& choices = with_lines.empty() ? all : with_lines;
  if (wanted.empty() && choices.size() > 1) {
    fail("{}: has several layers. Choose one with --layer: {}", input,
         printable(fmt::to_string(fmt::join(choices, ", "))));
  }
  std::string chosen = wanted.empty() && !choices.empty() ? choices.front() : wanted;
  if (!chosen.empty()) source.open_layer(chosen);
  return chosen;
}

/// The table of turns belongs to the layer `edges`, or to what that was renamed to.
bool has_turn_table(const GdalLayer& source, const std::string& chosen) {
  const auto has = [layers = source.layers()](std::string_view name) {
    return std::ranges::count(layers, name, &GdalLayer::Summary::name) > 0;
  };
  return has(turns_layer_name) && (ascii_lowercase(chosen) == "edges" || !has("edges"));
}

}  // namespace

void read_gis_layer(const std::string& path, NetworkBuilder& builder) {
  const ReadOptions& options = builder.options();
  GdalLayer layer(path, builder.input(), options);
  const std::string chosen = open_network_layer(layer, builder.input(), options.layer);
  const bool has_turns = options.turns == Turns::obey && has_turn_table(layer, chosen);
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
  std::unordered_map<std::int64_t, Edge> edges;
  while (layer.next_feature()) {
    const std::size_t next = rows.line_count();
    rows.add(layer, layer.shapes(), std::to_string(layer.feature_id()));
    if (has_turns && rows.line_count() > next) edges.emplace(layer.feature_id(), id_at<Edge>(next));
    builder.report_progress("reading features", layer.share_read());
  }
  const bool keeps_ids =
      rows.names_nodes() &&
      (options.fields.id + options.fields.source + options.fields.target).empty();
  std::move(rows).finish();
  if (builder.edge_count() == 0) {
    fail("{}: has no line{}. Give a layer of road or track centre lines", builder.input(),
         options.where.empty() ? "" : " that --where keeps");
  }
  if (!has_turns) return;
  if (!keeps_ids) return builder.findings().add(turns_not_read, std::string(turns_layer_name));
  layer.open_layer(std::string(turns_layer_name));
  read_turn_table(layer, edges, builder);
}

}  // namespace planarflow
