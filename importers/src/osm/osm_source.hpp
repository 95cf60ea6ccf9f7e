#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <osmium/memory/buffer.hpp>
#include <osmium/osm/entity_bits.hpp>
#include <osmium/osm/object.hpp>

#include "build/network_builder.hpp"
#include "osm/osm_objects.hpp"
#include "osm/osm_pbf.hpp"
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

  /// Calls `take(look(objects))` for each batch of the objects of these kinds, without deleted
  /// ones. `look` runs on several threads at once, and `take` on this one, in the order of the
  /// file. The result of `look` may point into the objects. Throws Fault::bad_input.
  template <class Look, class Take>
  void scan(osmium::osm_entity_bits::type entities, std::string_view step, Look look, Take take) {
    const LookAtObjects look_then_take = [&](const OsmObjects& objects) -> Continuation {
      const auto seen = std::make_shared<decltype(look(objects))>(look(objects));
      return [&take, seen] { take(std::move(*seen)); };
    };
    if (has_repeats_) return scan_without_replaced(entities, step, look_then_take);
    scan_trusting_order(entities, step, look_then_take);
  }

  /// Whether the scans so far may have handed on an object that another version replaces. If so,
  /// they must be done again; later ones hand on only the versions that count.
  bool discover_repeats();

 private:
  void scan_all_versions(osmium::osm_entity_bits::type entities, std::string_view step,
                         const LookAtObjects& look);
  void scan_trusting_order(osmium::osm_entity_bits::type entities, std::string_view step,
                           const LookAtObjects& look);
  void scan_without_replaced(osmium::osm_entity_bits::type entities, std::string_view step,
                             const LookAtObjects& look);

  std::string path_;
  OsmEncoding encoding_;
  NetworkBuilder& builder_;
  std::optional<PbfFile> pbf_;
  std::string contents_;           ///< Of XML that cannot be parsed as it is.
  osmium::memory::Buffer parsed_;  ///< Of JSON.
  bool saw_disorder_ = false;
  bool has_repeats_ = false;
  bool reads_versions_ = false;
  OsmVersions versions_;
};

inline void view_tags(const osmium::TagList& list, Tags& tags) {
  tags.clear();
  for (const osmium::Tag& tag : list) tags.add(tag.key(), tag.value());
}

}  // namespace planarflow
