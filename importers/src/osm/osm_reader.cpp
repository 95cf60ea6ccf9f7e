// Reads relations, ways and nodes in passes of their own. Memory then grows with the roads kept,
// not with the extract, and the file may be in any order.
#include <osmium/osm/node.hpp>
#include <osmium/osm/relation.hpp>
#include <osmium/osm/way.hpp>

#include "osm/osm_places.hpp"
#include "osm/osm_restrictions.hpp"
#include "osm/osm_roads.hpp"
#include "osm/osm_source.hpp"
#include "readers.hpp"

namespace planarflow {
namespace {

struct Collectors {
  Collectors(const Profile& profile, NetworkBuilder& builder)
      : roads(profile, builder), restrictions(profile, builder), places(profile) {}

  void collect(OsmSource& source, bool with_places, bool with_restrictions) {
    namespace kinds = osmium::osm_entity_bits;
    if (with_places) {
      source.scan(kinds::relation, "reading boundaries", [&](const osmium::OSMObject& object) {
        places.relation(static_cast<const osmium::Relation&>(object));
      });
    }
    // Restrictions come along with the ways, which spares a pass.
    source.scan(kinds::way | (with_restrictions ? kinds::relation : kinds::nothing), "reading ways",
                [&](const osmium::OSMObject& object) {
                  if (object.type() == osmium::item_type::relation)
                    return restrictions.relation(static_cast<const osmium::Relation&>(object));
                  roads.way(static_cast<const osmium::Way&>(object));
                  if (with_places) places.way(static_cast<const osmium::Way&>(object));
                });
    roads.end_of_ways();
    source.scan(kinds::node, "reading nodes", [&](const osmium::OSMObject& object) {
      roads.node(static_cast<const osmium::Node&>(object));
      if (with_places) places.node(static_cast<const osmium::Node&>(object));
    });
  }

  RoadCollector roads;
  RestrictionCollector restrictions;
  PlaceCollector places;
};

}  // namespace

void read_osm(const std::string& path, OsmEncoding encoding, NetworkBuilder& builder) {
  if (builder.options().directed)
    fail(Fault::bad_usage, "{}: --directed does not apply: its tags give the directions",
         builder.input());
  const Profile profile = load_profile(builder.options().profile, builder.reading());
  OsmSource source(path, encoding, builder);
  const auto collected = [&] {
    builder.forget_features();
    auto collectors = std::make_unique<Collectors>(profile, builder);
    collectors->collect(source, builder.options().places, !profile.turns.keys.empty());
    return collectors;
  };
  std::unique_ptr<Collectors> collectors = collected();
  if (source.discover_repeats()) collectors = collected();
  auto& [roads, restrictions, places] = *collectors;
  roads.finish();
  restrictions.finish(roads);
  if (profile.turns.most_degrees) builder.limit_turns_to(*profile.turns.most_degrees);

  builder.declare_crs(Crs::wgs84().definition);
  Dataset& dataset = builder.dataset();
  dataset.format = "OpenStreetMap";
  dataset.attribution = osm_attribution;
  dataset.profile = profile.name;
  dataset.unit = profile.unit;
  dataset.places = std::move(places).finish();
}

}  // namespace planarflow
