#include "models/node_files.hpp"

#include <filesystem>

#include "rows/table_file.hpp"
#include "syntax/word_lines.hpp"

namespace planarflow {
namespace {

constexpr FindingKind guessed_degrees{
    "guessed_degrees", "the coordinates look like longitude and latitude, and are read so",
    "If they are not, add --crs"};

/// Lines with a number, x and y, after `prefix` if that is not empty. Any other is a header or a
/// comment.
NumberedPositions read_node_text(const std::string& path, std::string_view prefix,
                                 NetworkBuilder& builder) {
  std::string text = read_text(path, path, builder.reading());
  std::ranges::replace(text, ';', ' ');
  NumberedPositions positions;
  bool has_y_first = false;
  for (WordLines lines(path, text); lines.next_line();) {
    if (!prefix.empty() && lines.word() != prefix) continue;
    const std::optional<std::int64_t> id = parse_integer(lines.word());
    if (!id && positions.empty())
      has_y_first =
          is_one_of(ascii_lowercase(lines.word()), {"y", "lat", "latitude", "y_coord", "ycoord"});
    if (!id) continue;
    const std::optional<double> first = parse_double(lines.word());
    const std::optional<double> second = parse_double(lines.word());
    if (!first || !second) lines.reject("expected a node's number, x and y");
    const Point point{first.value_or(0), second.value_or(0)};
    positions[*id] = has_y_first ? Point{point.y, point.x} : point;
  }
  return positions;
}

/// Takes them for degrees, or parts of one, if they then lie in one region off the equator.
void guess_degrees(NumberedPositions& positions, double units_per_degree, double widest_region,
                   const std::string& path, NetworkBuilder& builder) {
  constexpr double least_latitude = 3;
  Polyline points;
  for (const auto& [id, point] : positions)
    points.push_back({point.x / units_per_degree, point.y / units_per_degree});
  if (points.empty() || !builder.options().crs.empty()) return;
  const auto [low, high] = bounding_box(points);
  if (high.x - low.x >= widest_region || high.y - low.y >= widest_region ||
      std::abs(low.x) >= 180 || std::abs(low.y) <= least_latitude || std::abs(low.y) >= 85)
    return;
  for (auto& [id, point] : positions)
    point = {point.x / units_per_degree, point.y / units_per_degree};
  builder.declare_crs(Crs::wgs84().definition);
  builder.findings().add(guessed_degrees, path);
}

NumberedPositions read_node_layer(const std::string& path, NetworkBuilder& builder) {
  const TableFile file(path, path, builder.reading());
  const std::unique_ptr<Rows> rows =
      file.open(file.tables().front().name, [](const Record& /*header*/) { return true; });
  builder.declare_crs(rows->crs(), NetworkBuilder::Certainty::presumed);
  const Column id = rows->find({"id", "node", "node_id"});
  NumberedPositions positions;
  while (rows->next_row()) {
    const std::optional<std::int64_t> number = parse_integer(rows->text(id));
    const Shapes shapes = rows->shapes();
    if (number && !shapes.points.empty()) positions[*number] = shapes.points.front();
  }
  return positions;
}

}  // namespace

// The word "net" or "network" gives way to "node" or "nodes"; what follows it may be a date or a
// variant.
NumberedPositions read_tntp_positions(const std::string& path, NetworkBuilder& builder) {
  constexpr double widest_city = 3;
  const std::string stem = std::filesystem::path(unpacked_name(path)).stem();
  const std::size_t word = std::min(stem.rfind("_net"), stem.size());
  const std::string rest = stem.substr(std::min(stem.find_first_of("_-. ", word + 1), stem.size()));
  std::vector<std::string> names;
  for (const std::string_view extension : {".tntp", ".geojson"}) {
    for (const std::string& ending : {rest, std::string()}) {
      for (const std::string_view nodes : {"_node", "_nodes"})
        names.push_back(fmt::format("{}{}{}{}", stem.substr(0, word), nodes, ending, extension));
    }
  }
  const std::string found = find_beside(path, names);
  if (found.empty()) return {};
  if (unpacked_name(found).ends_with(".geojson")) return read_node_layer(found, builder);
  NumberedPositions positions = read_node_text(found, "", builder);
  guess_degrees(positions, 1, widest_city, found, builder);
  return positions;
}

// The ninth challenge's road networks are in millionths of a degree.
NumberedPositions read_dimacs_positions(const std::string& path, NetworkBuilder& builder) {
  constexpr double widest_continent = 70;
  const std::string name = std::filesystem::path(unpacked_name(path)).replace_extension(".co");
  const std::string found = find_beside(path, std::array{name});
  if (found.empty()) return {};
  NumberedPositions positions = read_node_text(found, "v", builder);
  guess_degrees(positions, 1e6, widest_continent, found, builder);
  return positions;
}

}  // namespace planarflow
