#include "osm/osm_waters.hpp"

#include <optional>
#include <utility>

#include "text/encoding.hpp"

namespace planarflow {
namespace {

std::optional<Water::Kind> kind_of_water(const osmium::OSMObject& object) {
  const osmium::TagList& tags = object.tags();
  const std::string_view natural = tags.get_value_by_key("natural", "");
  const std::string_view waterway = tags.get_value_by_key("waterway", "");
  if (natural == "water" || waterway == "riverbank") return Water::Kind::area;
  if (object.type() != osmium::item_type::way) return std::nullopt;
  if (natural == "coastline") return Water::Kind::coast;
  if (waterway != "river" && waterway != "canal") return std::nullopt;
  const bool is_hidden = std::string_view(tags.get_value_by_key("tunnel", "no")) != "no";
  return is_hidden ? std::nullopt : std::optional(Water::Kind::river);
}

}  // namespace

bool is_water(const osmium::OSMObject& object) {
  return kind_of_water(object).has_value();
}

std::vector<Water> waters_in(const OsmShapes& shapes) {
  std::vector<Water> waters;
  // An extract's edge cuts through most large lakes and rivers, which leaves only shores.
  const auto add = [&](const osmium::OSMObject& object, Water::Kind kind,
                       std::vector<Polygon> polygons, std::span<const osmium::Way* const> ways) {
    const std::string name =
        kind == Water::Kind::coast ? "" : as_utf8(object.tags().get_value_by_key("name", ""));
    for (Polygon& rings : polygons) waters.push_back({kind, name, std::move(rings)});
    if (!polygons.empty()) return;
    for (const osmium::Way* way : ways) {
      for (Polyline& line : OsmShapes::lines_of(*way))
        waters.push_back(
            {kind == Water::Kind::area ? Water::Kind::shore : kind, name, {std::move(line)}});
    }
  };
  for (const osmium::Way& way : shapes.ways()) {
    if (const std::optional<Water::Kind> kind = kind_of_water(way)) {
      add(way, *kind,
          kind == Water::Kind::area ? OsmShapes::polygons_of(way) : std::vector<Polygon>(),
          std::array{&way});
    }
  }
  for (const osmium::Relation& relation : shapes.relations()) {
    if (is_water(relation))
      add(relation, Water::Kind::area, shapes.polygons_of(relation), shapes.ways_of(relation));
  }
  return waters;
}

}  // namespace planarflow
