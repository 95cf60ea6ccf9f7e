#include "osm/osm_places.hpp"

#include <optional>
#include <set>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include <osmium/area/assembler.hpp>

#include "common/strings.hpp"
#include "common/unicode.hpp"
#include "osm/node_table.hpp"
#include "osm/osm_objects.hpp"
#include "planarflow/crs.hpp"

namespace planarflow {
namespace {

using osmium::memory::Buffer;

Polyline points_of(const osmium::NodeRefList& nodes) {
  Polyline points;
  for (const osmium::NodeRef& node : nodes) points.push_back(point_of(node.location()));
  return points;
}

Point centre_of(const osmium::Box& box) {
  return Box{point_of(box.bottom_left()), point_of(box.top_right())}.centre();
}

bool is_district(const osmium::OSMObject& object) {
  return object.tags().has_tag("boundary", "administrative") && object.tags().has_key("name");
}

Place named_place(const osmium::OSMObject& object, Place::Kind kind, std::string_view tag) {
  static const Words other_keys{"alt_name", "official_name", "short_name", "int_name", "loc_name"};
  Place place{kind, {as_utf8(object.tags().get_value_by_key("name", ""))}};
  for (const osmium::Tag& other : object.tags()) {
    const std::string_view key = other.key();
    const bool is_translation = key.starts_with("name:") && key.size() <= sizeof "name:xx";
    if (!is_translation && !has_word(other_keys, key)) continue;
    for (const std::string_view name : split(other.value(), ';')) {
      if (!has_word(place.names, name)) place.names.push_back(as_utf8(name));
    }
  }
  place.origin =
      fmt::format("{} {}, {}={}", osmium::item_type_to_name(object.type()), object.id(), tag,
                  as_utf8(object.tags().get_value_by_key(std::string(tag).c_str(), "?")));
  return place;
}

/// `assemble(assembler, output)` builds the area, unless a part of its boundary is missing.
template <class Assemble>
Place district(const osmium::OSMObject& object, Assemble assemble) {
  constexpr std::int64_t lowest_level = 99;
  Place place = named_place(object, Place::Kind::incomplete_area, "admin_level");
  const auto level = parse_integer(object.tags().get_value_by_key("admin_level", ""));
  place.admin_level =
      static_cast<int>(std::clamp<std::int64_t>(level.value_or(lowest_level), 0, lowest_level));
  osmium::area::AssemblerConfig config;
  config.create_empty_areas = false;
  osmium::area::Assembler assembler(config);
  Buffer output = growing_buffer();
  if (!assemble(assembler, output) || output.committed() == 0) return place;
  const auto& area = output.get<osmium::Area>(0);
  place.kind = Place::Kind::area;
  for (const osmium::OuterRing& outer : area.outer_rings()) {
    Polygon& polygon = place.boundary.emplace_back(1, points_of(outer));
    for (const osmium::InnerRing& hole : area.inner_rings(outer))
      polygon.push_back(points_of(hole));
  }
  place.centre = centre_of(area.envelope());
  return place;
}

}  // namespace

struct PlaceCollector::State {
  /// The circle that the profile gives the object, but for its centre.
  std::optional<Place> circle(const osmium::OSMObject& object) const {
    if (object.tags().empty() || !object.tags().has_key("name")) return std::nullopt;
    for (const auto& [key, radii] : profile.place_radii) {
      const auto radius = radii.find(object.tags().get_value_by_key(key.c_str(), ""));
      if (radius == radii.end()) continue;
      Place place =
          named_place(object, key == "place" ? Place::Kind::settlement : Place::Kind::station, key);
      place.radius_metres = radius->second;
      return place;
    }
    return std::nullopt;
  }

  void add_way_place(const osmium::Way& way) {
    if (is_district(way) && way.is_closed() && !member_ids.contains(way.id())) {
      places.push_back(
          district(way, [&](auto& assembler, Buffer& output) { return assembler(way, output); }));
    } else if (auto place = circle(way); place && way.envelope().valid()) {
      place->centre = centre_of(way.envelope());
      places.push_back(std::move(*place));
    }
  }

  void add_relation_place(osmium::Relation& relation) {
    places.push_back(district(relation, [&](auto& assembler, Buffer& output) {
      std::vector<const osmium::Way*> members;
      for (osmium::RelationMember& member : relation.members()) {
        if (member.type() != osmium::item_type::way) {
          member.set_ref(0);  // The assembler's mark for a member to pass over.
          continue;
        }
        const auto found = way_offsets.find(member.ref());
        if (found == way_offsets.end()) return false;
        members.push_back(&ways.get<osmium::Way>(found->second));
      }
      return !members.empty() && assembler(relation, members, output);
    }));
  }

  const Profile& profile;
  Buffer relations = growing_buffer();
  Buffer ways = growing_buffer();
  std::unordered_set<OsmId> member_ids;
  std::unordered_map<OsmId, std::size_t> way_offsets;
  NodeTable nodes;
  std::vector<Place> places;
};

PlaceCollector::PlaceCollector(const Profile& profile)
    : state_(std::make_unique<State>(State{profile})) {}
PlaceCollector::~PlaceCollector() = default;

void PlaceCollector::relation(const osmium::Relation& relation) {
  if (!is_district(relation)) return;
  state_->relations.add_item(relation);
  state_->relations.commit();
  for (const osmium::RelationMember& member : relation.members()) {
    if (member.type() == osmium::item_type::way) state_->member_ids.insert(member.ref());
  }
}

bool PlaceCollector::wants(const osmium::Way& way) const {
  return !way.nodes().empty() &&
         (state_->member_ids.contains(way.id()) || is_district(way) || state_->circle(way));
}

bool PlaceCollector::wants(const osmium::Node& node) const {
  return state_->nodes.find(node.id()) || state_->circle(node);
}

void PlaceCollector::way(const osmium::Way& way) {
  state_->ways.add_item(way);
  state_->way_offsets[way.id()] = state_->ways.commit();
}

void PlaceCollector::end_of_ways() {
  std::vector<OsmId> ids;
  for (const auto& way : state_->ways.select<osmium::Way>()) {
    for (const osmium::NodeRef& node : way.nodes()) ids.push_back(node.ref());
  }
  state_->nodes = NodeTable(ids);
}

void PlaceCollector::node(const osmium::Node& node) {
  if (const auto row = state_->nodes.find(node.id())) state_->nodes.locate(*row, node.location());
  if (auto place = state_->circle(node); place && node.location().valid()) {
    place->centre = point_of(node.location());
    state_->places.push_back(std::move(*place));
  }
}

std::vector<Place> PlaceCollector::finish() && {
  const NodeTable& nodes = state_->nodes;
  for (auto& way : state_->ways.select<osmium::Way>()) {
    for (osmium::NodeRef& node : way.nodes()) {
      const osmium::Location location = nodes.location(nodes.row(node.ref()));
      if (location.valid()) node.set_location(location);
    }
    state_->add_way_place(way);
  }
  for (auto& relation : state_->relations.select<osmium::Relation>()) {
    state_->add_relation_place(relation);
  }
  return std::move(state_->places);
}

}  // namespace planarflow
