#pragma once

#include <cstring>
#include <string>

#include "pfn/pfn_file.hpp"
#include "planarflow/read.hpp"

namespace planarflow::test {

/// Calls `visit(section)` for each entry of a directory of version 2, and stores what that changes.
/// Returns where the directory ends.
template <class Visit>
std::size_t edit_sections(std::string& bytes, Visit visit) {
  std::uint64_t count = 0;
  std::size_t at = sizeof(PfnHeader) + sizeof count;
  if (bytes.size() < at) return bytes.size();
  std::memcpy(&count, bytes.data() + sizeof(PfnHeader), sizeof count);
  for (PfnSection section; count > 0 && at + sizeof section <= bytes.size();
       --count, at += sizeof section) {
    std::memcpy(&section, bytes.data() + at, sizeof section);
    visit(section);
    std::memcpy(bytes.data() + at, &section, sizeof section);
  }
  return at;
}

inline std::string pfn_of(const Dataset& dataset) {
  std::string bytes;
  write_pfn(dataset, [&](std::string_view part) { bytes += part; });
  return bytes;
}

inline PfnSection section_of(std::string bytes, std::string_view name) {
  PfnSection found;
  edit_sections(bytes, [&](const PfnSection& section) {
    if (section.key() == name) found = section;
  });
  return found;
}

/// Renews the checksums of the blocks where they lie, as far as their record can be read.
class BlockSealer {
 public:
  explicit BlockSealer(std::string& bytes) : bytes_(bytes) {
    std::vector<BlockChecksums> lists;
    try {
      transfer_block_checksums(*this, lists);
    } catch (const UnsoundPfn&) {
      return;
    }
    for (const auto& [name, block_bytes, checksums] : lists) {
      std::string_view rest = contents_of(name);
      for (const std::uint32_t& checksum : checksums) {
        const std::string_view block = rest.substr(0, block_bytes);
        const_cast<std::uint32_t&>(checksum) = checksum_of(block);
        rest.remove_prefix(block.size());
      }
    }
  }

  template <class Transfer>
  void record(std::string_view name, Transfer transfer, PfnSection::Need /*need*/) const {
    const std::string_view contents = contents_of(name);
    require_sound((contents.data() - bytes_.data()) % pfn_alignment == 0);
    RecordReader archive({contents});
    transfer(archive);
  }

 private:
  std::string_view contents_of(std::string_view name) const {
    const PfnSection section = section_of(bytes_, name);
    return std::string_view(bytes_).substr(std::min(section.offset, bytes_.size()), section.bytes);
  }

  std::string& bytes_;
};

/// Gives a changed .pfn file the right checksums, so that a reader gets past them.
inline void seal(std::string& bytes) {
  PfnHeader header;
  if (bytes.size() < sizeof header) return;
  std::memcpy(&header, bytes.data(), sizeof header);
  const auto checksum = [&](std::size_t offset, std::size_t count) {
    const auto part = std::string_view(bytes).substr(std::min(offset, bytes.size()), count);
    return checksum_of(part);
  };
  const auto renew = [&](PfnSection& section) {
    section.checksum = checksum(section.offset, section.bytes);
  };
  if (header.version > 1) BlockSealer{bytes};
  const std::size_t end = header.version == 1 ? bytes.size() : edit_sections(bytes, renew);
  header.body_bytes = bytes.size() - sizeof header;
  header.checksum = checksum(sizeof header, end - sizeof header);
  std::memcpy(bytes.data(), &header, sizeof header);
}

}  // namespace planarflow::test
