#include <cmath>

#include "common/vocabulary.hpp"
#include "osm/osm_text.hpp"
#include "syntax/json_value.hpp"

namespace planarflow {
namespace {

osmium::object_id_type id_in(const JsonValue& value) {
  if (!value.is_number_integer()) fail("an id is missing, or is no whole number");
  return value.get<osmium::object_id_type>();
}

/// Undefined for the null that stands where a box has clipped a way.
osmium::Location location_in(const JsonValue& object) {
  const std::optional<double> longitude = number_of(member(object, "lon"));
  const std::optional<double> latitude = number_of(member(object, "lat"));
  return longitude && latitude ? location_at(*longitude, *latitude) : osmium::Location();
}

void append_element(const JsonValue& element, osmium::memory::Buffer& buffer) {
  OsmDraft draft{osm_type_named(text_of(member(element, "type")))};
  if (draft.type == osmium::item_type::undefined) return;  // Such as an area or a count.
  draft.id = id_in(member(element, "id"));
  if (const JsonValue& version = member(element, "version"); version.is_number_unsigned())
    draft.version = version.get<osmium::object_version_type>();
  draft.is_deleted = member(element, "visible") == false;
  draft.location = location_in(element);
  for (const auto& [key, value] : member(element, "tags").items())
    draft.tags.emplace_back(key, value.is_number() ? value.dump() : std::string(text_of(value)));
  const std::span<const JsonValue> nodes = items_of(member(element, "nodes"));
  const std::span<const JsonValue> geometry = items_of(member(element, "geometry"));
  if (!geometry.empty() && geometry.size() != nodes.size()) fail("{}", way_without_node_ids);
  for (std::size_t i = 0; i < nodes.size(); ++i)
    draft.nodes.emplace_back(id_in(nodes[i]),
                             geometry.empty() ? osmium::Location() : location_in(geometry[i]));
  for (const JsonValue& part : items_of(member(element, "members"))) {
    draft.members.push_back({osm_type_named(text_of(member(part, "type"))),
                             id_in(member(part, "ref")),
                             std::string(text_of(member(part, "role")))});
    for (const JsonValue& point : items_of(member(part, "geometry")))
      draft.members.back().line.push_back(location_in(point));
  }
  draft.append_to(buffer);
}

}  // namespace

osmium::memory::Buffer parse_osm_json(std::string_view text, const std::string& name,
                                      Extract& extract) {
  osmium::memory::Buffer buffer = growing_buffer();
  JsonValue answer;
  std::size_t count = 0;
  try {
    answer = parse_json(text, [&](const JsonValue& element) {
      append_element(element, buffer);
      ++count;
    });
  } catch (const Error& error) {
    fail(error.fault(),
         "{}, element {}: cannot be read as OpenStreetMap data: {}. Download it again", name,
         count + 1, error.what());
  }
  refuse_error_remark(text_of(member(answer, "remark")), name);
  if (const std::string_view error = text_of(member(answer, "error")); !error.empty())
    refuse_error_remark("error: " + std::string(error), name);
  extract.date = day_in(text_of(member(member(answer, "osm3s"), "timestamp_osm_base")));
  if (const JsonValue& bounds = member(answer, "bounds"); bounds.is_object()) {
    const auto degrees = [&](const char* key) {
      return number_of(member(bounds, key)).value_or(NAN);
    };
    extract.boxes = {
        {{degrees("minlon"), degrees("minlat")}, {degrees("maxlon"), degrees("maxlat")}}};
  }
  return buffer;
}

}  // namespace planarflow
