#pragma once

#include <functional>
#include <string>
#include <string_view>

#include <osmium/memory/buffer.hpp>
#include <osmium/osm/entity_bits.hpp>
#include <osmium/osm/object.hpp>

#include "build/network_builder.hpp"
#include "osm/osm_versions.hpp"
#include "profile/tags.hpp"
#include "readers.hpp"

namespace planarflow {

/// An OpenStreetMap file that can be read several times, so that its order does not matter.
///
/// Nearly every file has each object once, in the order of their ids, and then needs no index of
/// versions. Scans trust that, and note if the ids say otherwise.
class OsmSource {
 public:
  /// Throws Fault::bad_input.
  OsmSource(std::string path, OsmEncoding encoding, NetworkBuilder& builder);

  /// Hands on all objects of these kinds that exist. Throws Fault::bad_input.
  void scan(osmium::osm_entity_bits::type entities, std::string_view step,
            const std::function<void(const osmium::OSMObject&)>& visit);

  /// Whether the scans so far may have handed on an object that another version replaces. If so,
  /// they must be done again; later ones hand on only the versions that count.
  bool discover_repeats();

 private:
  void scan_all_versions(osmium::osm_entity_bits::type entities, std::string_view step,
                         const std::function<void(const osmium::OSMObject&)>& visit) const;

  std::string path_;
  OsmEncoding encoding_;
  NetworkBuilder& builder_;
  std::string contents_;           ///< Held only where the file cannot be parsed as it is.
  osmium::memory::Buffer parsed_;  ///< Of JSON.
  bool saw_disorder_ = false;
  bool reads_versions_ = false;
  OsmVersions versions_;
};

inline void view_tags(const osmium::TagList& list, Tags& tags) {
  tags.clear();
  for (const osmium::Tag& tag : list) tags.add(tag.key(), tag.value());
}

}  // namespace planarflow
