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

template <class Entity, class Visit>
void visit_all(const osmium::memory::Buffer& buffer, Visit visit) {
  for (const Entity& entity : buffer.select<Entity>()) {
    if (entity.visible()) visit(entity);
  }
}

template <class Entity, class Visit>
void for_each(const OsmSource& source, std::string_view step, Visit visit) {
  source.scan(osmium::osm_entity_bits::from_item_type(Entity::itemtype), step,
              [&](const osmium::memory::Buffer& buffer) { visit_all<Entity>(buffer, visit); });
}

}  // namespace

void read_osm(const std::string& path, const std::string& encoding, NetworkBuilder& builder) {
  const Profile profile = load_profile(builder.options().profile, builder.findings());
  const OsmSource source(path, encoding, builder);
  const bool with_places = builder.options().places;
  RoadCollector roads(profile, builder);
  RestrictionCollector restrictions(profile, builder);
  PlaceCollector places(profile);

  if (with_places) {
    for_each<osmium::Relation>(source, "reading boundaries", [&](const osmium::Relation& relation) {
      places.relation(relation);
    });
  }
  // Restrictions come along with the ways, which spares a pass.
  const auto also = profile.turns.keys.empty() ? osmium::osm_entity_bits::nothing
                                               : osmium::osm_entity_bits::relation;
  source.scan(osmium::osm_entity_bits::way | also, "reading ways",
              [&](const osmium::memory::Buffer& buffer) {
                visit_all<osmium::Way>(buffer, [&](const osmium::Way& way) {
                  roads.way(way);
                  if (with_places) places.way(way);
                });
                visit_all<osmium::Relation>(buffer, [&](const osmium::Relation& relation) {
                  restrictions.relation(relation);
                });
              });
  roads.end_of_ways();
  for_each<osmium::Node>(source, "reading nodes", [&](const osmium::Node& node) {
    roads.node(node);
    if (with_places) places.node(node);
  });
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
