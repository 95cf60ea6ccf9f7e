#include "osm/pbf_blob.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <new>
#include <optional>
#include <span>
#include <stdexcept>

#include <bzlib.h>
#include <libdeflate.h>
#include <lz4.h>
#include <lzma.h>
#include <osmium/io/detail/pbf.hpp>
#include <protozero/pbf_reader.hpp>
#include <zstd.h>

#include "common/vocabulary.hpp"

namespace planarflow {
namespace {

/// How many bytes of the output were filled. Nothing for damage.
using Filled = std::optional<std::size_t>;

// libdeflate takes a third of zlib's time.
Filled unpack_zlib(std::string_view packed, std::span<char> output) {
  const std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)> unpacker(
      libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
  if (!unpacker) throw std::bad_alloc();
  std::size_t size = 0;
  const libdeflate_result result = libdeflate_zlib_decompress(
      unpacker.get(), packed.data(), packed.size(), output.data(), output.size(), &size);
  return result == LIBDEFLATE_SUCCESS ? Filled(size) : std::nullopt;
}

// The format does not say which of LZMA's two containers it means.
Filled unpack_lzma(std::string_view packed, std::span<char> output) {
  constexpr std::uint64_t most_memory = std::uint64_t{1} << 28U;
  lzma_stream stream{};
  if (lzma_auto_decoder(&stream, most_memory, 0) != LZMA_OK) throw std::bad_alloc();
  stream.next_in = reinterpret_cast<const std::uint8_t*>(packed.data());
  stream.avail_in = packed.size();
  stream.next_out = reinterpret_cast<std::uint8_t*>(output.data());
  stream.avail_out = output.size();
  const bool has_ended = lzma_code(&stream, LZMA_FINISH) == LZMA_STREAM_END;
  const std::size_t size = stream.total_out;
  lzma_end(&stream);
  return has_ended ? Filled(size) : std::nullopt;
}

Filled unpack_bzip2(std::string_view packed, std::span<char> output) {
  auto size = static_cast<unsigned>(output.size());
  const int result =
      BZ2_bzBuffToBuffDecompress(output.data(), &size, const_cast<char*>(packed.data()),
                                 static_cast<unsigned>(packed.size()), 0, 0);
  return result == BZ_OK ? Filled(size) : std::nullopt;
}

Filled unpack_lz4(std::string_view packed, std::span<char> output) {
  const int size =
      LZ4_decompress_safe(packed.data(), output.data(), static_cast<int>(packed.size()),
                          static_cast<int>(output.size()));
  return size >= 0 ? Filled(size) : std::nullopt;
}

Filled unpack_zstd(std::string_view packed, std::span<char> output) {
  const std::size_t size =
      ZSTD_decompress(output.data(), output.size(), packed.data(), packed.size());
  return ZSTD_isError(size) == 0 ? Filled(size) : std::nullopt;
}

struct BlobPacking {
  protozero::pbf_tag_type field;
  std::string_view name;
  Filled (*unpack)(std::string_view packed, std::span<char> output);
};

constexpr protozero::pbf_tag_type raw_field = 1;
constexpr protozero::pbf_tag_type raw_size_field = 2;
constexpr std::array blob_packings{
    BlobPacking{3, "zlib", unpack_zlib}, BlobPacking{4, "lzma", unpack_lzma},
    BlobPacking{5, "bzip2", unpack_bzip2}, BlobPacking{6, "lz4", unpack_lz4},
    BlobPacking{7, "zstd", unpack_zstd}};

}  // namespace

std::string_view unpack_blob(std::string_view blob, std::string& storage) {
  using protozero::pbf_wire_type;
  std::uint64_t most_bytes = osmium::io::detail::max_uncompressed_blob_size;
  protozero::pbf_reader size(blob.data(), blob.size());
  if (size.next(raw_size_field, pbf_wire_type::varint))
    most_bytes = std::min(most_bytes, size.get_uint64());
  for (protozero::pbf_reader fields(blob.data(), blob.size()); fields.next();) {
    const auto* const packing = std::ranges::find(blob_packings, fields.tag(), &BlobPacking::field);
    const bool is_raw = fields.tag() == raw_field;
    if (fields.wire_type() != pbf_wire_type::length_delimited ||
        (!is_raw && packing == blob_packings.end())) {
      fields.skip();
      continue;
    }
    const protozero::data_view data = fields.get_view();
    if (is_raw) return {data.data(), data.size()};
    storage.resize(most_bytes);
    if (const Filled filled = packing->unpack({data.data(), data.size()}, storage))
      return std::string_view(storage).substr(0, *filled);
    throw std::runtime_error(fmt::format("a block in {} cannot be unpacked", packing->name));
  }
  throw std::runtime_error("a block has no data, or is packed by an unknown method");
}

}  // namespace planarflow
