#include "osm/osm_versions.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

namespace planarflow {
namespace {

constexpr FindingKind repeated_ways{
    "repeated_ways", "ways stand in the file more than once, and only the newest counts", ""};

}  // namespace

void OsmVersions::add(const osmium::OSMObject& object) {
  std::vector<Copy>& copies = copies_.at(osmium::item_type_to_nwr_index(object.type()));
  copies.push_back(
      {object.id(), object.version(), !object.visible(), !object.tags().empty(), copies.size()});
}

bool OsmVersions::decide(Findings& findings) {
  bool replaces_any = false;
  for (unsigned type = 0; type < copies_.size(); ++type) {
    std::vector<Copy> copies = std::exchange(copies_.at(type), {});
    std::ranges::sort(copies);
    replaced_.at(type).resize(copies.size());
    for (std::size_t i = 0; i + 1 < copies.size(); ++i) {
      if (copies[i].id != copies[i + 1].id) continue;
      replaced_.at(type)[copies[i].position] = replaces_any = true;
      if (osmium::nwr_index_to_item_type(type) == osmium::item_type::way && copies[i].has_tags)
        findings.add(repeated_ways, fmt::format("way {}", copies[i].id));
    }
  }
  return replaces_any;
}

}  // namespace planarflow
