// OpenStreetMap's binary format, through libosmium. All of these throw Fault::bad_input.
#pragma once

#include <osmium/osm/entity_bits.hpp>

#include "osm/osm_objects.hpp"

namespace planarflow {

struct PbfFile {
  std::string path;
  std::string_view contents;  ///< If these are not empty, they stand for the file.
  std::string name;           ///< For messages.
};

/// Fails unless the last block ends where the file does. libosmium takes a few stray bytes, or a
/// download's unfilled zeros, for the end.
void require_whole_blocks(const PbfFile& file);

/// Whether it may have deleted objects.
bool has_history(const PbfFile& file);

/// Skipping versions saves time, and hides which objects are deleted.
enum class PbfVersions { skip, read };

void scan_pbf(const PbfFile& file, osmium::osm_entity_bits::type entities, PbfVersions versions,
              int threads, const TakeObjects& take);

}  // namespace planarflow
