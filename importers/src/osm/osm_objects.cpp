#include "osm/osm_objects.hpp"

#include <algorithm>

#include <osmium/builder/osm_object_builder.hpp>

#include "common/vocabulary.hpp"

namespace planarflow {
namespace {

/// No text of OpenStreetMap's is longer than libosmium allows, and none has a zero byte.
std::string_view fitting(const std::string& text) {
  return std::string_view(text.c_str()).substr(0, osmium::max_osm_string_length);
}

template <class Builder>
void fill(const OsmDraft& draft, Builder& builder) {
  builder.set_id(draft.id).set_version(draft.version).set_visible(!draft.is_deleted);
  if (draft.tags.empty()) return;
  osmium::builder::TagListBuilder tags(builder);
  for (const auto& [key, value] : draft.tags)
    tags.add_tag(key.data(), fitting(key).size(), value.data(), fitting(value).size());
}

/// A member's line becomes a way inside the relation, whose nodes have no ids.
void add_member(const OsmDraft::Member& member, osmium::builder::RelationMemberListBuilder& list) {
  const std::size_t role_size = fitting(member.role).size();
  if (member.type != osmium::item_type::way || member.line.empty())
    return list.add_member(member.type, member.id, member.role.data(), role_size);
  osmium::memory::Buffer buffer = growing_buffer();
  {
    osmium::builder::WayBuilder way(buffer);
    way.set_id(member.id);
    osmium::builder::WayNodeListBuilder nodes(way);
    for (const osmium::Location location : member.line) nodes.add_node_ref(0, location);
  }
  list.add_member(member.type, member.id, member.role.data(), role_size,
                  &buffer.get<osmium::Way>(buffer.commit()));
}

}  // namespace

void OsmDraft::append_to(osmium::memory::Buffer& buffer) const {
  if (type == osmium::item_type::node) {
    osmium::builder::NodeBuilder node(buffer);
    fill(*this, node.set_location(location));
  } else if (type == osmium::item_type::way) {
    osmium::builder::WayBuilder way(buffer);
    fill(*this, way);
    osmium::builder::WayNodeListBuilder list(way);
    for (const osmium::NodeRef& node : nodes) list.add_node_ref(node);
  } else {
    osmium::builder::RelationBuilder relation(buffer);
    fill(*this, relation);
    osmium::builder::RelationMemberListBuilder list(relation);
    for (const Member& member : members) add_member(member, list);
  }
  buffer.commit();
}

OsmObjects objects_in(std::span<const osmium::memory::Buffer> buffers,
                      osmium::osm_entity_bits::type entities) {
  OsmObjects objects;
  for (const osmium::memory::Buffer& buffer : buffers) {
    for (const osmium::OSMObject& object : buffer.select<osmium::OSMObject>()) {
      if (object.type_is_in(entities)) objects.push_back(&object);
    }
  }
  return objects;
}

osmium::memory::Buffer growing_buffer() {
  constexpr std::size_t initial_bytes = 4096;
  return osmium::memory::Buffer(initial_bytes, osmium::memory::Buffer::auto_grow::yes);
}

osmium::item_type osm_type_named(std::string_view name) {
  if (name == "node") return osmium::item_type::node;
  if (name == "way") return osmium::item_type::way;
  return name == "relation" ? osmium::item_type::relation : osmium::item_type::undefined;
}

osmium::Location location_at(double longitude, double latitude) {
  constexpr double off_the_globe = 200;  // It still fits a location's integers.
  return {std::clamp(longitude, -off_the_globe, off_the_globe),
          std::clamp(latitude, -off_the_globe, off_the_globe)};
}

std::string day_in(std::string_view timestamp) {
  constexpr std::string_view form = "0000-00-00";
  const std::string_view day = timestamp.substr(0, form.size());
  const auto fits = [](char letter, char slot) {
    return slot == '-' ? letter == slot : '0' <= letter && letter <= '9';
  };
  return std::string(std::ranges::equal(day, form, fits) ? day : "");
}

void refuse_error_remark(std::string_view remark, const std::string& name) {
  constexpr std::size_t longest_remark = 120;
  const std::string text = ascii_lowercase(remark);
  if (!contains(text, "error") && !contains(text, "timed out") && !contains(text, "out of memory"))
    return;
  fail(
      "{}: is incomplete: its server says '{}'. Ask again for a smaller area, or with a higher "
      "[timeout:] or [maxsize:]",
      name, shortened(remark, longest_remark));
}

}  // namespace planarflow
