// Sections that are packed block by block with LZ4, so that they can still be read in part. Most of
// a country's attributes repeat a few values, and unpacking costs about as much as reading.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace planarflow {

/// Follows the name of a packed section, so that no reader takes it for the plain one.
inline constexpr std::string_view packed_suffix = ".lz4";

struct PackedBlocks {
  std::string bytes;
  std::vector<std::uint64_t> ends;  ///< Of each block in `bytes`.
};

/// Nothing unless a sample of the blocks shrinks to half.
std::optional<PackedBlocks> packed_if_it_pays(std::string_view bytes, std::size_t block_bytes);

/// Returns whether the block is sound, and fills the target exactly.
bool unpack_block(std::string_view packed, std::span<char> target);

}  // namespace planarflow
