// Chooses a file's table, and the reader for it.
#include "tables/network_table.hpp"

#include "edge_rows/row_reader.hpp"
#include "edge_rows/turn_table.hpp"
#include "files/file_system.hpp"
#include "gmns/gmns.hpp"
#include "overture/overture.hpp"
#include "readers.hpp"

namespace planarflow {
namespace {

constexpr FindingKind one_way_rows{
    "one_way_rows",
    "the layer names its end nodes and has no reverse capacity, so each line is one-way, as in "
    "pgRouting",
    "Add --undirected if they are two-way, or --directed if they are not"};

constexpr FindingKind turns_not_read{
    "turns_not_read",
    "the file's turn rules are not obeyed, since other fields name the edges or their ends",
    "Leave out --id, --source and --target"};

constexpr FindingKind overture_as_lines{
    "overture_as_lines",
    "Overture's segments are read as plain lines, without their one-ways and closures",
    "Keep the fields connectors and class, and leave out --source"};

bool is_network_header(const Record& header, const FieldNames& named) {
  if (!named.source.empty() && named.source != "none")
    return header.find({named.source}).has_value();
  return EndColumns(header, {}, EndColumns::Geometry::absent).exist() ||
         (geometry_column_of(header) && header.column_names().size() > 1) || header.find({"wkt"}) ||
         (header.find({"x1"}) && header.find({"y2"}));
}

/// The layers with lines, or the sheets with a network's header; else all.
std::vector<std::string> likely_tables(const TableFile& file, const HeaderTest& is_header) {
  std::vector<std::string> all;
  std::vector<std::string> likely;
  const std::vector<GdalFile::Summary> tables = file.tables();
  for (const auto& [name, may_have_lines] : tables) {
    if (name == turns_layer_name) continue;
    all.push_back(name);
    const bool is_sheet = file.kind() == TableFile::Kind::workbook && tables.size() > 1;
    const bool may_be_gmns =
        tables.size() > 1 && is_one_of(ascii_lowercase(name), {"link", "links"});
    const std::unique_ptr<Rows> rows =
        is_sheet || may_be_gmns ? file.open(name, is_header) : nullptr;
    if (may_be_gmns && has_gmns_ids(*rows)) return {name};
    if (may_have_lines || (is_sheet && is_header(*rows))) likely.push_back(name);
  }
  return likely.empty() ? all : likely;
}

std::string chosen_table(const TableFile& file, const HeaderTest& is_header,
                         const NetworkBuilder& builder) {
  if (file.kind() == TableFile::Kind::text)
    refuse_layer_options(builder, "a CSV file is one table. Filter it with ogr2ogr first");
  if (!builder.options().layer.empty()) return builder.options().layer;
  const std::vector<std::string> choices = likely_tables(file, is_header);
  if (choices.size() > 1)
    fail("{}: has several layers. Choose one with --layer: {}", builder.input(), listed(choices));
  return choices.empty() ? file.tables().front().name : choices.front();
}

/// The table of turns belongs to the layer `edges`, or to what that was renamed to.
bool has_turn_table(const TableFile& file, const std::string& chosen) {
  const auto has = [tables = file.tables()](std::string_view name) {
    return std::ranges::count(tables, name, &GdalFile::Summary::name) > 0;
  };
  return has(turns_layer_name) && (ascii_lowercase(chosen) == "edges" || !has("edges"));
}

}  // namespace

bool read_network_rows(Rows& rows, const TableFile* file, NetworkBuilder& builder,
                       const std::function<void(Edge)>& added) {
  const ReadOptions& options = builder.options();
  if (!rows.has_geometry() && !is_network_header(rows, options.fields)) {
    fail(
        "{}: needs the columns source and target, or lines, but has: {}. Name other columns with "
        "--source, --target and --capacity",
        rows.place(), rows.column_list());
  }
  const bool is_gmns = is_gmns_links(rows, options);
  if (is_gmns || is_overture_segments(rows, options)) {
    if (!options.where.empty()) rows.filter(options.where);
    is_gmns ? read_gmns(rows, file, builder) : read_overture(rows, builder);
    return true;
  }
  if (rows.find({"access_restrictions"}))
    builder.findings().add(overture_as_lines, builder.input());
  RowReader reader(rows, builder);
  const bool names_nodes = reader.names_nodes();
  const bool is_gis_layer =
      file != nullptr && file->kind() == TableFile::Kind::layers && rows.has_geometry();
  if (is_gis_layer || !names_nodes) builder.expect_crs();
  if (is_gis_layer && reader.guesses_one_way() && file->format() != "PostgreSQL")
    builder.findings().add(one_way_rows, builder.input());
  std::move(reader).read(added);
  return names_nodes;
}

void read_table_file(const std::string& path, NetworkBuilder& builder) {
  const ReadOptions& options = builder.options();
  // Only GDAL can filter, and it takes a sheet's first row for the header.
  const TableFile file(
      path, is_folder(builder.input()) ? path : builder.input(), builder.reading(),
      options.where.empty() ? GdalFile::Sheets::as_cells : GdalFile::Sheets::as_layers);
  const HeaderTest is_header = [&](const Record& header) {
    return is_network_header(header, options.fields);
  };
  const std::string chosen = chosen_table(file, is_header, builder);
  const std::unique_ptr<Rows> rows = file.open(chosen, is_header);

  const bool crs_is_presumed =
      file.format().starts_with("GeoJSON") && rows->crs() == Crs::wgs84().definition;
  builder.declare_crs(rows->crs(), crs_is_presumed ? NetworkBuilder::Certainty::presumed
                                                   : NetworkBuilder::Certainty::stated);
  Dataset& dataset = builder.dataset();
  if (rows->find({"osm_id", "osmid", "@id"})) dataset.attribution = osm_attribution;

  const bool has_turns = options.turns == Turns::obey && has_turn_table(file, chosen);
  std::unordered_map<std::string, Edge> edges;
  const bool names_nodes = read_network_rows(*rows, &file, builder, [&](Edge edge) {
    if (has_turns) edges.emplace(rows->row_id(), edge);
  });
  if (dataset.format.empty() && file.kind() != TableFile::Kind::text)
    dataset.format = file.format();
  if (dataset.format.empty()) dataset.format = names_nodes ? "edge table" : "CSV lines";
  if (builder.edge_count() == 0 && file.kind() == TableFile::Kind::layers) {
    fail("{}: has no line{}. Give a layer of road or track centre lines", builder.input(),
         options.where.empty() ? "" : " that --where keeps");
  }
  if (!has_turns) return;
  if (!names_nodes ||
      !(options.fields.id + options.fields.source + options.fields.target).empty() ||
      edges.size() != builder.edge_count())
    return builder.findings().add(turns_not_read, std::string(turns_layer_name));
  read_turn_table(*file.open(std::string(turns_layer_name), is_header), edges, builder);
}

}  // namespace planarflow
