// Terminals from the features of a GIS file, or the rows of a table.
#include "common/passwords.hpp"
#include "common/strings.hpp"
#include "common/unicode.hpp"
#include "geo/gdal_layer.hpp"
#include "planarflow/terminals.hpp"
#include "text/csv_table.hpp"

namespace planarflow {
namespace {

class ZoneColumns {
 public:
  ZoneColumns(const Record& header, const ZoneFields& fields)
      : name_(fields.name.empty() ? header.find({"name", "zone", "zone_id", "id"})
                                  : required(header, fields.name)),
        limit_(fields.limit.empty()       ? std::nullopt
               : fields.limit_is_optional ? header.find({fields.limit})
                                          : required(header, fields.limit)) {}

  Zone zone(const Record& row, TerminalSpec spec, const std::string& number) const {
    if (const std::optional<Decimal> limit = row.decimal(limit_)) {
      if (limit->negative) row.reject(limit_, "is negative. Write 0 or more, or leave it blank");
      spec.limit = limit;
    }
    std::string name(row.text(name_).empty() ? number : row.text(name_));
    if (spec.text.empty()) spec.text = name;
    return {std::move(name), std::move(spec)};
  }

 private:
  static Column required(const Record& header, const std::string& name) {
    const Column column = header.find({name});
    if (!column)
      fail("{}: has no field {}. Its fields are: {}", header.place(), in_quotes(name),
           header.column_list());
    return column;
  }

  Column name_;
  Column limit_;
};

/// Nothing if it is no table with a column of terminals or nodes.
std::optional<std::vector<Zone>> zones_in_table(const std::string& path, const ZoneFields& fields) {
  const std::string name = ascii_lowercase(path);
  if (!name.ends_with(".csv") && !name.ends_with(".tsv") && !name.ends_with(".txt"))
    return std::nullopt;
  const auto terminal_column = [](const Record& header) {
    return header.find({"terminal", "where", "node", "node_id"});
  };
  Findings unused;
  CsvTable table(path, {}, unused,
                 [&](const Record& header) { return terminal_column(header).has_value(); });
  if (!table.has_header()) return std::nullopt;
  const Column terminal = terminal_column(table);
  const std::string prefix = table.find({"terminal", "where"}) ? "" : "node:";
  const ZoneColumns columns(table, fields);
  std::vector<Zone> zones;
  while (table.next_row()) {
    const std::string text(table.required_text(terminal));
    TerminalSpec spec;
    try {
      spec = TerminalSpec::parse(prefix + text);
    } catch (const Error& error) {
      fail("{}: {}", table.place(), error.what());
    }
    zones.push_back(columns.zone(table, std::move(spec), text));
  }
  return zones;
}

std::vector<Zone> zones_in_layers(const std::string& path, const Crs& crs,
                                  const ZoneFields& fields) {
  GdalLayer file(path, path);
  std::vector<Zone> zones;
  for (const GdalLayer::Summary& layer : file.layers()) {
    file.open_layer(layer.name);
    file.reproject_to(crs);
    const ZoneColumns columns(file, fields);
    const Column filter = file.find({fields.filter_field});
    while (file.next_feature()) {
      if (!fields.filter_field.empty() &&
          case_folded(file.text(filter)) != case_folded(fields.filter_value))
        continue;
      Shapes shapes = file.shapes();
      zones.push_back(columns.zone(
          file, {"", TerminalSpec::Geometry{std::move(shapes.polygons), std::move(shapes.points)}},
          std::to_string(file.feature_id())));
    }
  }
  return zones;
}

}  // namespace

std::vector<Zone> read_zones(const std::string& path, const Crs& crs, const ZoneFields& fields) {
  std::optional<std::vector<Zone>> zones =
      fields.filter_field.empty() ? zones_in_table(path, fields) : std::nullopt;
  if (!zones) zones = zones_in_layers(path, crs, fields);
  if (zones->empty())
    fail("{}: has no row or feature to use. Check that it is the right file",
         without_passwords(path));
  return std::move(*zones);
}

}  // namespace planarflow
