// Rivers, canals, lakes and coasts. Streams are left out: they are many, and guide nobody.
#pragma once

#include <vector>

#include "osm/osm_shapes.hpp"

namespace planarflow {

/// For a way or a relation.
bool is_water(const osmium::OSMObject& object);

std::vector<Water> waters_in(const OsmShapes& shapes);

}  // namespace planarflow
