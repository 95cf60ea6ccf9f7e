#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include <osmium/osm/object.hpp>

#include "planarflow/findings.hpp"

namespace planarflow {

/// Decides which copy of an object counts, in a file that was joined from several or holds history.
///
/// The newest version wins. Of equal ones, a deletion wins, then a copy with tags, since Overpass
/// repeats objects without theirs, and then the last.
class OsmVersions {
 public:
  /// For each object of the file, in its order.
  void add(const osmium::OSMObject& object);
  /// Returns whether any is replaced.
  bool decide(Findings& findings);

  /// `position` counts the file's objects of that type, from 0.
  bool is_replaced(osmium::item_type type, std::size_t position) const {
    const std::vector<bool>& replaced = replaced_.at(osmium::item_type_to_nwr_index(type));
    return position < replaced.size() && replaced[position];
  }

 private:
  struct Copy {
    osmium::object_id_type id;
    osmium::object_version_type version;
    bool is_deleted;
    bool has_tags;
    std::size_t position;

    auto operator<=>(const Copy&) const = default;  // NOLINT(modernize-use-nullptr)
  };

  std::array<std::vector<Copy>, 3> copies_;
  std::array<std::vector<bool>, 3> replaced_;
};

}  // namespace planarflow
