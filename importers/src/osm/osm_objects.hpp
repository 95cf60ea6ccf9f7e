#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <osmium/memory/buffer.hpp>
#include <osmium/osm/entity_bits.hpp>
#include <osmium/osm/node_ref.hpp>
#include <osmium/osm/object.hpp>

namespace planarflow {

/// Takes some objects, and how much of the file is done, from 0 to 1.
using TakeObjects = std::function<void(const osmium::memory::Buffer&, double done)>;

using OsmObjects = std::vector<const osmium::OSMObject*>;

OsmObjects objects_in(std::span<const osmium::memory::Buffer> buffers,
                      osmium::osm_entity_bits::type entities);

/// A file is read in batches of objects. Any thread may look at a batch, and returns a
/// continuation, which the reading thread runs in the order of the file. The objects live until it
/// has run.
using Continuation = std::function<void()>;
using LookAtObjects = std::function<Continuation(OsmObjects)>;

/// A node, way or relation while its text is parsed.
struct OsmDraft {
  struct Member {
    osmium::item_type type;
    osmium::object_id_type id;
    std::string role;
    std::vector<osmium::Location> line = {};  ///< Of a way, as Overpass gives it with `out geom`.
  };

  osmium::item_type type = osmium::item_type::undefined;
  osmium::object_id_type id = 0;
  osmium::object_version_type version = 0;
  bool is_deleted = false;
  osmium::Location location = osmium::Location();
  std::vector<std::pair<std::string, std::string>> tags = {};
  std::vector<osmium::NodeRef> nodes = {};
  std::vector<Member> members = {};

  void append_to(osmium::memory::Buffer& buffer) const;
};

osmium::memory::Buffer growing_buffer();

/// Undefined for any other name.
osmium::item_type osm_type_named(std::string_view name);

/// An invalid location for degrees that are not on the globe.
osmium::Location location_at(double longitude, double latitude);

/// "2021-10-28" from a time in ISO 8601, and nothing from other text.
std::string day_in(std::string_view timestamp);

/// Overpass answers with what it has when it runs out of time or memory, and adds a remark.
void refuse_error_remark(std::string_view remark, const std::string& name);

inline constexpr std::string_view way_without_node_ids =
    "a way has its geometry, but not the ids of its nodes, which Overpass gives with `out body "
    "geom`";

}  // namespace planarflow
