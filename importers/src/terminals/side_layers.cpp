#include "terminals/side_layers.hpp"

#include "files/named_sources.hpp"

namespace planarflow {
namespace {

Column x_column_of(const Record& header) {
  return header.find({"x", "x_coord", "easting", "lon", "lng", "long", "longitude"});
}

Column y_column_of(const Record& header) {
  return header.find({"y", "y_coord", "northing", "lat", "latitude"});
}

bool says_degrees(const Rows& rows, Column x) {
  return x && column_key(rows.column_names()[*x]).starts_with('l');
}

/// Columns named for longitude and latitude are in degrees, whatever the network is in.
std::string crs_of(const Rows& rows, Column x, const Crs& network_crs) {
  std::string own = rows.crs();
  return own.empty() && says_degrees(rows, x) && !network_crs.geographic ? Crs::wgs84().definition
                                                                         : own;
}

}  // namespace

SideLayer::SideLayer(Rows& source, const Crs& network_crs, std::string layer_name)
    : rows(source),
      name(std::move(layer_name)),
      x_(source.has_geometry() ? std::nullopt : x_column_of(source)),
      y_(source.has_geometry() ? std::nullopt : y_column_of(source)),
      reprojection_(crs_of(source, x_, network_crs), network_crs, source.place()) {
  source.know_places_by(x_, y_);
}

bool SideLayer::lacks_crs() const {
  return rows.crs().empty() && !says_degrees(rows, x_);
}

bool SideLayer::has_shapes_in(Column column) const {
  return column == x_ || column == y_ || column == geometry_column_of(rows);
}

Shapes SideLayer::shapes() const {
  Shapes shapes;
  if (x_ && y_) {
    rows.required_text(x_);
    rows.required_text(y_);
    shapes.points.push_back({rows.real(x_).value_or(0), rows.real(y_).value_or(0)});
  } else {
    shapes = rows.shapes();
  }
  if (!reprojection_.apply(shapes))
    fail("{}: cannot be reprojected to the network's CRS. Check its own", rows.place());
  return shapes;
}

Column terminal_column_of(const Record& header) {
  return header.find({"terminal", "where", "node", "node_id"});
}

void report_unused_columns(const SideLayer& layer, std::initializer_list<Column> used,
                           const FindingKind& kind, Findings& findings) {
  std::vector<std::string> unused;
  for (std::size_t column = 0; const std::string& name : layer.rows.column_names()) {
    if (std::ranges::count(used, Column(column)) == 0 && !layer.has_shapes_in(column) &&
        !is_one_of(column_key(name), {"", "id", "fid", "ogcfid"}))
      unused.push_back(name);
    ++column;
  }
  if (!unused.empty())
    findings.add(kind, fmt::format("{}, in {}", fmt::join(unused, ", "), layer.rows.place()));
}

TerminalSpec typed_in(const Record& row, std::string_view text, DecimalMark mark,
                      TerminalSpec::Role role) {
  if (is_terminal_at_an_address(text)) fail("{}: a terminal {}", row.place(), address_in_a_file);
  try {
    return TerminalSpec::parse_typed(text, mark, role);
  } catch (const Error& error) {
    fail("{}: {}", row.place(), error.what());
  }
}

void for_each_side_layer(const std::string& input, const Reading& reading, const Crs& network_crs,
                         TerminalColumns terminals,
                         const std::function<void(SideLayer&, Column terminal)>& visit,
                         const HeaderTest& wanted) {
  const TableFile file(input, reading);
  const auto terminal_in = [&](const Record& header) {
    return terminals == TerminalColumns::count ? terminal_column_of(header) : std::nullopt;
  };
  const HeaderTest places_rows = [&](const Record& header) {
    return terminal_in(header) || (x_column_of(header) && y_column_of(header)) ||
           (geometry_column_of(header) &&
            (header.column_names().size() > 1 || header.find({"wkt"})));
  };
  bool has_layer = false;
  for (const GdalFile::Summary& table : file.tables()) {
    if (file.kind() != TableFile::Kind::layers) break;
    const std::unique_ptr<Rows> rows = file.open(table.name, places_rows);
    if (!rows->has_geometry()) continue;
    has_layer = true;
    SideLayer layer(*rows, network_crs, table.name);
    visit(layer, std::nullopt);
  }
  if (has_layer) return;
  const HeaderTest has_all = [&](const Record& header) {
    return places_rows(header) && wanted(header);
  };
  const auto is_complete = [&](const GdalFile::Summary& table) {
    return has_all(*file.open(table.name, has_all));
  };
  const bool chooses =
      wanted && file.tables().size() > 1 && std::ranges::any_of(file.tables(), is_complete);
  const std::unique_ptr<Rows> rows = file.open_only(
      chooses ? has_all : places_rows,
      terminals == TerminalColumns::count
          ? "a column where, terminal or node, or else polygons or points: WKT, or "
            "coordinates in columns named longitude and latitude, or x and y with a .prj file"
          : "polygons or points, as WKT or in the columns x and y");
  SideLayer layer(*rows, network_crs);
  visit(layer, terminal_in(*rows));
}

}  // namespace planarflow
