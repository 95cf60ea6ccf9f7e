#include "pfn/packed_blocks.hpp"

#include <lz4.h>

#include "pfn/on_all_cores.hpp"

namespace planarflow {
namespace {

std::string packed_block(std::string_view block) {
  const auto size = static_cast<int>(block.size());
  std::string room(LZ4_compressBound(size), '\0');
  return room.substr(
      0, LZ4_compress_default(block.data(), room.data(), size, static_cast<int>(room.size())));
}

}  // namespace

std::optional<PackedBlocks> packed_if_it_pays(std::string_view bytes, std::size_t block_bytes) {
  constexpr std::size_t samples = 32;
  const std::size_t count = (bytes.size() + block_bytes - 1) / block_bytes;
  const auto block = [&](std::size_t i) { return bytes.substr(i * block_bytes, block_bytes); };
  std::size_t before = 0;
  std::size_t after = 0;
  for (std::size_t i = 0; i < count; i += count / samples + 1) {
    before += block(i).size();
    after += packed_block(block(i)).size();
  }
  if (2 * after > before) return std::nullopt;

  std::vector<std::string> blocks(count);
  on_all_cores(count, [&](std::size_t i) { blocks[i] = packed_block(block(i)); });
  PackedBlocks packed;
  for (const std::string& one : blocks) packed.ends.push_back(packed.bytes.append(one).size());
  return packed;
}

bool unpack_block(std::string_view packed, std::span<char> target) {
  const auto size = static_cast<int>(target.size());
  return LZ4_decompress_safe(packed.data(), target.data(), static_cast<int>(packed.size()), size) ==
         size;
}

}  // namespace planarflow
