#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <osmium/osm/location.hpp>

#include "common/vocabulary.hpp"

namespace planarflow {

using OsmId = std::int64_t;

inline Point point_of(osmium::Location location) {
  return {location.lon_without_check(), location.lat_without_check()};
}

/// The locations of just those OSM nodes that some ways use, in rows sorted by id.
class NodeTable {
 public:
  NodeTable() = default;
  explicit NodeTable(std::vector<OsmId> ids);

  /// Searches outwards from the last row found: ids that follow each other are usually close.
  std::optional<std::size_t> find(OsmId id) {
    cursor_ = lower_bound_near(cursor_, id);
    return cursor_ < size() && ids_[cursor_] == id ? std::optional(cursor_) : std::nullopt;
  }

  /// Replaces ids that the table was made with by their rows, on all cores.
  void turn_into_rows(std::span<OsmId> ids) const;

  /// For an id that the table was made with.
  std::size_t row(OsmId id) { return find(id).value_or(0); }

  std::size_t size() const { return ids_.size(); }
  OsmId id(std::size_t row) const { return ids_[row]; }
  osmium::Location& location(std::size_t row) { return locations_[row]; }  ///< Invalid if unknown.

 private:
  std::size_t lower_bound_near(std::size_t row, OsmId id) const;

  std::vector<OsmId> ids_;
  std::vector<osmium::Location> locations_;
  std::size_t cursor_ = 0;
};

}  // namespace planarflow
