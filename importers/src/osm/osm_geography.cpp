#include "osm/osm_geography.hpp"

#include "osm/osm_places.hpp"
#include "osm/osm_waters.hpp"

namespace planarflow {

bool GeographyCollector::is_of_interest(const osmium::OSMObject& way_or_relation) const {
  return is_place(profile_, way_or_relation) || (with_waters_ && is_water(way_or_relation));
}

bool GeographyCollector::wants(const osmium::Way& way) const {
  return !way.nodes().empty() && (shapes_.needs(way) || is_of_interest(way));
}

bool GeographyCollector::wants(const osmium::Node& node) const {
  return shapes_.needs(node) || is_place(profile_, node);
}

void GeographyCollector::relation(const osmium::Relation& relation) {
  if (is_of_interest(relation)) shapes_.keep(relation);
}

void GeographyCollector::node(const osmium::Node& node) {
  shapes_.locate(node);
  if (node.location().valid() && is_place(profile_, node)) shapes_.keep(node);
}

void GeographyCollector::finish(Dataset& dataset) && {
  shapes_.end_of_nodes();
  dataset.places = places_in(shapes_, profile_);
  if (with_waters_) dataset.waters = waters_in(shapes_);
}

}  // namespace planarflow
