#include "osm/osm_source.hpp"

#include <array>
#include <utility>

#include "osm/osm_text.hpp"

namespace planarflow {
namespace {

/// Whether the ids of each type ascend in a stretch of the file.
class IdOrder {
 public:
  IdOrder() = default;
  explicit IdOrder(const OsmObjects& objects) {
    for (const osmium::OSMObject* object : objects)
      append(osmium::item_type_to_nwr_index(object->type()), {object->id(), object->id(), true});
  }

  /// With the stretch that follows.
  void append(const IdOrder& next) {
    for (std::size_t type = 0; type < ids_.size(); ++type) append(type, next.ids_.at(type));
    ascends_ = ascends_ && next.ascends_;
  }

  bool ascends() const { return ascends_; }

 private:
  struct Ids {
    osmium::object_id_type first = 0;
    osmium::object_id_type last = 0;
    bool exist = false;
  };

  void append(std::size_t type, const Ids& next) {
    if (!next.exist) return;
    Ids& ids = ids_.at(type);
    if (ids.exist && next.first <= ids.last) ascends_ = false;
    ids = {ids.exist ? ids.first : next.first, next.last, true};
  }

  std::array<Ids, 3> ids_;
  bool ascends_ = true;
};

OsmObjects without_deleted(OsmObjects objects) {
  std::erase_if(objects, [](const osmium::OSMObject* object) { return !object->visible(); });
  return objects;
}

}  // namespace

OsmSource::OsmSource(std::string path, OsmEncoding encoding, NetworkBuilder& builder)
    : path_(std::move(path)), encoding_(encoding), builder_(builder) {
  constexpr std::size_t declaration_bytes = 200;
  if (encoding == OsmEncoding::json) {
    parsed_ = parse_osm_json(read_text(path_, builder.input(), builder.reading()), builder.input(),
                             builder.dataset().extract);
  } else if (encoding == OsmEncoding::pbf) {
    reads_versions_ = pbf_.emplace(path_, builder.input()).has_history();
    builder.dataset().extract = pbf_->extract();
  } else if (!builder.options().encoding.empty() ||
             !is_plain_utf8_xml(read_unpacked(path_, declaration_bytes))) {
    contents_ = read_xml(path_, builder.input(), builder.reading());
  }
}

void OsmSource::scan_all_versions(osmium::osm_entity_bits::type entities, std::string_view step,
                                  const LookAtObjects& look) {
  const auto report = [&](double done) { builder_.report_progress(step, done); };
  if (pbf_)
    return pbf_->scan(entities, reads_versions_ ? PbfVersions::read : PbfVersions::skip, look,
                      report);
  const TakeObjects take = [&](const osmium::memory::Buffer& buffer, double done) {
    look(objects_in({&buffer, 1}, entities))();
    report(done);
  };
  if (encoding_ == OsmEncoding::json) return take(parsed_, 1);
  scan_osm_xml(path_, contents_, builder_.input(), entities, take, builder_.dataset().extract);
}

void OsmSource::scan_trusting_order(osmium::osm_entity_bits::type entities, std::string_view step,
                                    const LookAtObjects& look) {
  IdOrder so_far;
  scan_all_versions(entities, step, [&](OsmObjects objects) -> Continuation {
    const IdOrder own(objects);
    return [&so_far, own, continuation = look(without_deleted(std::move(objects)))] {
      so_far.append(own);
      continuation();
    };
  });
  saw_disorder_ = saw_disorder_ || !so_far.ascends();
}

// A version is known by its position in the file, so here even the looking is done in order.
void OsmSource::scan_without_replaced(osmium::osm_entity_bits::type entities, std::string_view step,
                                      const LookAtObjects& look) {
  std::array<std::size_t, 3> positions{};
  scan_all_versions(entities, step, [&](OsmObjects objects) -> Continuation {
    return [&, all = std::move(objects)] {
      OsmObjects newest;
      for (const osmium::OSMObject* object : all) {
        std::size_t& position = positions.at(osmium::item_type_to_nwr_index(object->type()));
        if (!versions_.is_replaced(object->type(), position++)) newest.push_back(object);
      }
      look(without_deleted(std::move(newest)))();
    };
  });
}

bool OsmSource::discover_repeats() {
  if (!saw_disorder_) return false;
  reads_versions_ = true;
  scan_all_versions(osmium::osm_entity_bits::nwr, "comparing versions",
                    [&](OsmObjects objects) -> Continuation {
                      return [this, all = std::move(objects)] {
                        for (const osmium::OSMObject* object : all) versions_.add(*object);
                      };
                    });
  has_repeats_ = versions_.decide(builder_.findings());
  return has_repeats_;
}

}  // namespace planarflow
