// OpenStreetMap as XML and JSON. libosmium's parser would pass over what JOSM has deleted and what
// Overpass remarks, and refuse the geometry that Overpass adds. Both give `extract` the date
// and the boxes that the file states, and throw Fault::bad_input.
#pragma once

#include <osmium/osm/entity_bits.hpp>

#include "osm/osm_objects.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {

/// Parses `contents`, or if those are empty the file.
void scan_osm_xml(const std::string& path, std::string_view contents, const std::string& name,
                  osmium::osm_entity_bits::type entities, const TakeObjects& take,
                  Extract& extract);

osmium::memory::Buffer parse_osm_json(std::string_view text, const std::string& name,
                                      Extract& extract);

}  // namespace planarflow
