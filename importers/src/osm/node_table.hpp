#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include <osmium/osm/location.hpp>

#include "common/vocabulary.hpp"
#include "large_array.hpp"

namespace planarflow {

using OsmId = std::int64_t;

inline Point point_of(osmium::Location location) {
  return {location.lon_without_check(), location.lat_without_check()};
}

/// The locations of just those OSM nodes that some ways use, in rows sorted by id.
///
/// The range of the ids is cut into buckets of one width, a few rows each on average, so a search
/// starts close to its row. Any number of threads may search, also while one sets locations.
class NodeTable {
 public:
  NodeTable() = default;
  /// The ids may repeat.
  explicit NodeTable(std::span<const OsmId> ids);

  /// Where a thread's last search ended. A file's ids ascend, so the next is seldom farther on.
  struct Cursor {
    std::size_t row = 0;
  };

  std::optional<std::size_t> find(OsmId id, Cursor& cursor) const;
  std::optional<std::size_t> find(OsmId id) const {
    Cursor cursor;
    return find(id, cursor);
  }

  /// For an id that the table was made with. Of any other within their range, the next row.
  std::size_t row(OsmId id) const;

  /// Replaces ids that the table was made with by their rows, on all cores.
  void turn_into_rows(std::span<OsmId> ids) const;

  std::size_t size() const { return ids_.size(); }
  OsmId id(std::size_t row) const { return ids_[row]; }

  /// Invalid if unknown.
  osmium::Location location(std::size_t row) const { return locations_[row]; }
  void locate(std::size_t row, osmium::Location location) { locations_[row] = location; }

 private:
  struct Search;

  std::size_t bucket_of(OsmId id) const {
    // Unsigned, since the difference of two ids may not fit an id.
    return (static_cast<std::uint64_t>(id) - static_cast<std::uint64_t>(ids_.front())) >> shift_;
  }
  void index_buckets();

  planar::LargeArray<OsmId> ids_;
  planar::LargeArray<osmium::Location> locations_;
  planar::LargeArray<std::size_t> first_in_bucket_;
  unsigned shift_ = 0;  ///< A bucket spans 2 to this power of ids.
};

}  // namespace planarflow
