#include "osm/osm_source.hpp"

#include <utility>

#include "osm/osm_pbf.hpp"
#include "osm/osm_text.hpp"
#include "text/file_system.hpp"

namespace planarflow {

OsmSource::OsmSource(std::string path, OsmEncoding encoding, NetworkBuilder& builder)
    : path_(std::move(path)), encoding_(encoding), builder_(builder) {
  constexpr std::size_t declaration_bytes = 200;
  if (encoding == OsmEncoding::json) {
    parsed_ = parse_osm_json(read_text(path_, builder.input(), builder.reading()), builder.input());
  } else if (encoding == OsmEncoding::pbf) {
    if (is_virtual(path_) || is_packed(read_start(path_, declaration_bytes)))
      contents_ = read_bytes(path_);
    const PbfFile file{path_, contents_, builder.input()};
    require_whole_blocks(file);
    reads_versions_ = has_history(file);
  } else if (!builder.options().encoding.empty() ||
             !is_plain_utf8_xml(read_unpacked(path_, declaration_bytes))) {
    contents_ = read_xml(path_, builder.input(), builder.reading());
  }
}

void OsmSource::scan_all_versions(
    osmium::osm_entity_bits::type entities, std::string_view step,
    const std::function<void(const osmium::OSMObject&)>& visit) const {
  const TakeObjects take = [&](const osmium::memory::Buffer& buffer, double done) {
    for (const osmium::OSMObject& object : buffer.select<osmium::OSMObject>()) {
      if (object.type_is_in(entities)) visit(object);
    }
    builder_.report_progress(step, done);
  };
  if (encoding_ == OsmEncoding::json) return take(parsed_, 1);
  if (encoding_ == OsmEncoding::xml)
    return scan_osm_xml(path_, contents_, builder_.input(), entities, take);
  scan_pbf({path_, contents_, builder_.input()}, entities,
           reads_versions_ ? PbfVersions::read : PbfVersions::skip, builder_.options().threads,
           take);
}

void OsmSource::scan(osmium::osm_entity_bits::type entities, std::string_view step,
                     const std::function<void(const osmium::OSMObject&)>& visit) {
  struct Sequence {
    std::size_t count = 0;
    osmium::object_id_type last_id = 0;
  };
  std::array<Sequence, 3> by_type;
  scan_all_versions(entities, step, [&](const osmium::OSMObject& object) {
    auto& [count, last_id] = by_type.at(osmium::item_type_to_nwr_index(object.type()));
    saw_disorder_ |= count > 0 && object.id() <= last_id;
    last_id = object.id();
    if (!versions_.is_replaced(object.type(), count++) && object.visible()) visit(object);
  });
}

bool OsmSource::discover_repeats() {
  if (!saw_disorder_) return false;
  reads_versions_ = true;
  scan_all_versions(osmium::osm_entity_bits::nwr, "comparing versions",
                    [&](const osmium::OSMObject& object) { versions_.add(object); });
  return versions_.decide(builder_.findings());
}

}  // namespace planarflow
