#pragma once

#include <cstring>
#include <string>

#include <libdeflate.h>

#include "pfn/pfn_layout.hpp"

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

/// Gives a changed .pfn file the right checksums, so that a reader gets past them.
inline void seal(std::string& bytes) {
  PfnHeader header;
  if (bytes.size() < sizeof header) return;
  std::memcpy(&header, bytes.data(), sizeof header);
  const auto checksum = [&](std::size_t offset, std::size_t count) {
    const auto part = std::string_view(bytes).substr(std::min(offset, bytes.size()), count);
    return libdeflate_crc32(0, part.data(), part.size());
  };
  const auto renew = [&](PfnSection& section) {
    section.checksum = checksum(section.offset, section.bytes);
  };
  const std::size_t end = header.version == 1 ? bytes.size() : edit_sections(bytes, renew);
  header.body_bytes = bytes.size() - sizeof header;
  header.checksum = checksum(sizeof header, end - sizeof header);
  std::memcpy(bytes.data(), &header, sizeof header);
}

}  // namespace planarflow::test
