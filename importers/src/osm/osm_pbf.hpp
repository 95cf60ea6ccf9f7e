#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include <osmium/osm/entity_bits.hpp>

#include "osm/osm_objects.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {

/// Skipping versions saves time, and hides which objects are deleted.
enum class PbfVersions { skip, read };

/// OpenStreetMap's binary format: a row of blocks, each packed on its own. All of this throws
/// Fault::bad_input.
///
/// libosmium decodes each block, but its reader is not used. That would unpack the whole file in
/// every scan, hand all objects to one thread, and take stray bytes for the end of the file.
class PbfFile {
 public:
  /// `name` stands for `path` in messages. Fails unless the last block ends where the file does.
  PbfFile(std::string path, std::string name);

  /// Whether it may have deleted objects.
  bool has_history() const { return has_history_; }
  /// The date and the boxes in its headers.
  const Extract& extract() const { return extract_; }

  /// Looks at each block that has such objects, on all cores. `report` is told how much of the
  /// file is done, from 0 to 1.
  void scan(osmium::osm_entity_bits::type entities, PbfVersions versions, const LookAtObjects& look,
            const std::function<void(double)>& report);

 private:
  struct Block {
    std::size_t offset;
    std::size_t size;
    /// What it may hold. That is anything until it has once been unpacked.
    osmium::osm_entity_bits::type entities = osmium::osm_entity_bits::nwr;
  };

  std::string bytes_at(std::size_t offset, std::size_t count) const;
  std::pair<std::string, Block> block_at(std::size_t offset) const;  ///< With its type.
  std::vector<osmium::memory::Buffer> decode(Block& block, osmium::osm_entity_bits::type entities,
                                             PbfVersions versions) const;

  std::string path_;
  std::string name_;
  std::string contents_;  ///< Held only where the file cannot be read in pieces.
  std::size_t size_ = 0;
  std::vector<Block> blocks_;  ///< Those with objects.
  bool has_history_ = false;
  Extract extract_;
};

}  // namespace planarflow
