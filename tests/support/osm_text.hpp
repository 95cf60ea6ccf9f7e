// OSM XML from short descriptions. Tags are written "key=value key=value".
#pragma once

#include <sstream>
#include <string>
#include <vector>

namespace planarflow::test {

inline std::string osm_tags(const std::string& tags) {
  std::istringstream words(tags);
  std::string xml;
  for (std::string tag; words >> tag;) {
    const std::size_t equals = tag.find('=');
    xml += "<tag k='" + tag.substr(0, equals) + "' v='" + tag.substr(equals + 1) + "'/>";
  }
  return xml;
}

/// `x` and `y` are thousandths of a degree from 9 E, 52 N.
inline std::string osm_node(long id, double x, double y, const std::string& tags = "") {
  return "<node id='" + std::to_string(id) + "' lon='" + std::to_string(9 + x / 1000) + "' lat='" +
         std::to_string(52 + y / 1000) + "'>" + osm_tags(tags) + "</node>\n";
}

inline std::string osm_way(long id, const std::vector<long>& nodes, const std::string& tags) {
  std::string xml = "<way id='" + std::to_string(id) + "'>";
  for (const long node : nodes) xml += "<nd ref='" + std::to_string(node) + "'/>";
  return xml + osm_tags(tags) + "</way>\n";
}

/// `members` is written "from:w1 via:n5 to:w4".
inline std::string osm_relation(long id, const std::string& members, const std::string& tags) {
  std::istringstream words(members);
  std::string xml = "<relation id='" + std::to_string(id) + "'>";
  for (std::string member; words >> member;) {
    const std::size_t colon = member.find(':');
    xml += std::string("<member type='") + (member[colon + 1] == 'w' ? "way" : "node") + "' ref='" +
           member.substr(colon + 2) + "' role='" + member.substr(0, colon) + "'/>";
  }
  return xml + osm_tags(tags) + "</relation>\n";
}

/// Node 5 with the dead ends 1 in the west, 2 in the east, 3 in the south and 4 in the north.
inline std::string osm_crossroads_nodes(const std::string& centre_tags = "") {
  return osm_node(1, -1, 0) + osm_node(2, 1, 0) + osm_node(3, 0, -1) + osm_node(4, 0, 1) +
         osm_node(5, 0, 0, centre_tags);
}

/// Way i leads from node i to node 5.
inline std::string osm_crossroads(const std::string& way_tags) {
  std::string xml = osm_crossroads_nodes();
  for (const long arm : {1, 2, 3, 4}) xml += osm_way(arm, {arm, 5}, way_tags);
  return xml;
}

inline std::string osm(const std::string& objects) {
  return "<?xml version='1.0' encoding='UTF-8'?>\n<osm version='0.6'>\n" + objects + "</osm>\n";
}

}  // namespace planarflow::test
