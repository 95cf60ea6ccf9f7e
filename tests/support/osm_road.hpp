#pragma once

#include <string>
#include <vector>

#include "support/osm_text.hpp"

namespace planarflow::test {

/// Ways in a row from west to east. Way i has the i-th tags, and leads from node i to node i + 1.
inline std::string osm_road(const std::vector<std::string>& tags, double spacing = 1) {
  std::string xml = osm_node(1, spacing, 0);
  for (long way = 1; way <= std::ssize(tags); ++way)
    xml += osm_node(way + 1, spacing * static_cast<double>(way + 1), 0);
  for (long way = 1; way <= std::ssize(tags); ++way)
    xml += osm_way(way, {way, way + 1}, tags[way - 1]);
  return xml;
}

}  // namespace planarflow::test
