#include "osm/osm_pbf.hpp"

#include <algorithm>
#include <memory>
#include <new>
#include <span>
#include <string_view>
#include <utility>

#include <libdeflate.h>
#include <osmium/io/detail/pbf_decoder.hpp>
#include <protozero/pbf_message.hpp>

#include "common/vocabulary.hpp"
#include "files/file_bytes.hpp"
#include "files/file_system.hpp"
#include "parallel.hpp"

namespace planarflow {
namespace {

namespace pbf = osmium::io::detail;
namespace entity_bits = osmium::osm_entity_bits;
using protozero::pbf_wire_type;
using protozero::tag_and_type;

[[noreturn]] void explain_pbf_error(const std::string& name, std::string_view cause) {
  if (contains(cause, "blobs not ")) {
    fail(
        "{}: is packed with {}, which this build of libosmium cannot unpack. Repack it with "
        "`osmium cat INPUT -o OUTPUT.osm.pbf`",
        name, contains(cause, "lz4") ? "lz4" : "another method than zlib");
  }
  if (contains(cause, "insufficient memory")) throw std::bad_alloc();
  fail("{}: is cut short or damaged ({}). Download or export it again", name,
       shortened(cause, 120));
}

/// Turns the complaints of libosmium and protozero into ours.
template <class Decode>
auto explaining_errors(const std::string& name, Decode decode) {
  try {
    return decode();
  } catch (const Error&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    explain_pbf_error(name, error.what());
  }
}

/// What stands before each block. Whatever is damaged in it is empty.
struct BlockHeader {
  std::string type;
  std::size_t data_size = 0;
};

BlockHeader parse_block_header(const std::string& bytes) {
  using Field = pbf::FileFormat::BlobHeader;
  try {
    BlockHeader header;
    for (protozero::pbf_message<Field> fields(bytes); fields.next();) {
      switch (fields.tag_and_type()) {
        case tag_and_type(Field::required_string_type, pbf_wire_type::length_delimited):
          header.type = fields.get_string();
          break;
        case tag_and_type(Field::required_int32_datasize, pbf_wire_type::varint):
          header.data_size = fields.get_uint32();
          break;
        default:
          fields.skip();
      }
    }
    return header;
  } catch (const protozero::exception&) {
    return {};
  }
}

/// Nearly every block is packed with zlib, which libdeflate unpacks in a third of the time. Any
/// other, and any that is damaged, is left to libosmium. The result may lie in `storage`.
protozero::data_view unpack_block(const std::string& blob, std::string& storage) {
  using Field = pbf::FileFormat::Blob;
  protozero::pbf_message<Field> size_field(blob);
  protozero::pbf_message<Field> data_field(blob);
  if (size_field.next(Field::optional_int32_raw_size, pbf_wire_type::varint) &&
      data_field.next(Field::optional_bytes_zlib_data, pbf_wire_type::length_delimited)) {
    const std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)>
        unpacker(libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    if (!unpacker) throw std::bad_alloc();
    const protozero::data_view packed = data_field.get_view();
    storage.resize(std::min(size_field.get_uint64(), pbf::max_uncompressed_blob_size));
    if (libdeflate_zlib_decompress(unpacker.get(), packed.data(), packed.size(), storage.data(),
                                   storage.size(), nullptr) == LIBDEFLATE_SUCCESS)
      return storage;
  }
  return pbf::decode_blob(blob, storage);
}

entity_bits::type entities_in(protozero::data_view block) {
  using Group = pbf::OSMFormat::PrimitiveGroup;
  using Field = pbf::OSMFormat::PrimitiveBlock;
  entity_bits::type found = entity_bits::nothing;
  for (protozero::pbf_message<Field> groups(block); groups.next(
           Field::repeated_PrimitiveGroup_primitivegroup, pbf_wire_type::length_delimited);) {
    for (protozero::pbf_message<Group> items = groups.get_message(); items.next(); items.skip()) {
      if (items.tag() == Group::repeated_Way_ways) {
        found |= entity_bits::way;
      } else if (items.tag() == Group::repeated_Relation_relations) {
        found |= entity_bits::relation;
      } else {
        found |= entity_bits::node;
      }
    }
  }
  return found;
}

/// The decoder fills a chain of buffers, and returns the newest.
std::vector<osmium::memory::Buffer> oldest_first(osmium::memory::Buffer newest) {
  std::vector<osmium::memory::Buffer> buffers;
  while (newest.has_nested_buffers()) buffers.push_back(std::move(*newest.get_last_nested()));
  buffers.push_back(std::move(newest));
  return buffers;
}

/// libosmium ends each key and value with a zero byte, and does not look for one inside a string.
/// A walk over such tags would lose count and run past their end.
void require_paired_tags(const osmium::OSMObject& object, const std::string& name) {
  const osmium::TagList& tags = object.tags();
  const auto text = std::span(tags.data(), tags.byte_size()).subspan(sizeof tags);
  if (std::ranges::count(text, 0) % 2 == 0) return;
  explain_pbf_error(name, fmt::format("a tag of {} {} holds a zero byte",
                                      osmium::item_type_to_name(object.type()), object.id()));
}

}  // namespace

PbfFile::PbfFile(std::string path, std::string name)
    : path_(std::move(path)), name_(std::move(name)) {
  if (is_virtual(path_) || is_packed(read_start(path_, 16))) contents_ = read_bytes(path_);
  size_ = contents_.empty() ? size_of_file(path_).value_or(0) : contents_.size();
  const Block header = block_at(0);
  for (Block block = header; block.offset + block.size < size_;)
    blocks_.push_back(block = block_at(block.offset + block.size));
  has_history_ = explaining_errors(name_, [&] {
    return pbf::decode_header(bytes_at(header.offset, header.size)).has_multiple_object_versions();
  });
}

// The file is opened anew, so that threads need not share a position in it.
std::string PbfFile::bytes_at(std::size_t offset, std::size_t count) const {
  if (!contents_.empty()) return contents_.substr(offset, count);
  std::string bytes(count, '\0');
  const std::unique_ptr<OpenFile> file = OpenFile::at(path_);
  if (!file->seek(offset) || file->read(bytes) < count)
    explain_pbf_error(name_, "it has changed while it was read");
  return bytes;
}

// Four bytes give the length of a block's header, which gives that of its data.
PbfFile::Block PbfFile::block_at(std::size_t offset) const {
  constexpr std::size_t length_bytes = 4;
  std::size_t next = offset;
  const auto require = [&](bool is_sound) {
    if (is_sound) return;
    fail(
        "{}: is cut short or damaged: its last {} bytes are no whole block. Download or export it "
        "again",
        name_, size_ - offset);
  };
  const auto take = [&](std::size_t count) {
    require(count <= size_ - next && count <= pbf::max_blob_header_size);
    return bytes_at(std::exchange(next, next + count), count);
  };
  std::size_t length = 0;
  for (const unsigned char byte : take(length_bytes)) length = length << 8U | byte;
  const auto [type, size] = parse_block_header(take(length));
  require(!type.empty() && size > 0 && size <= size_ - next);
  if (type != (offset == 0 ? "OSMHeader" : "OSMData"))
    explain_pbf_error(name_, fmt::format("the block at byte {} has the wrong type", offset));
  if (size > pbf::max_uncompressed_blob_size)
    explain_pbf_error(name_, fmt::format("the block at byte {} is too large", offset));
  return {next, size};
}

std::vector<osmium::memory::Buffer> PbfFile::decode(Block& block, entity_bits::type entities,
                                                    PbfVersions versions) const {
  if ((block.entities & entities) == entity_bits::nothing) return {};
  const std::string blob = bytes_at(block.offset, block.size);
  std::string storage;
  const protozero::data_view data = unpack_block(blob, storage);
  block.entities = entities_in(data);
  if ((block.entities & entities) == entity_bits::nothing) return {};
  const auto meta =
      versions == PbfVersions::read ? osmium::io::read_meta::yes : osmium::io::read_meta::no;
  return oldest_first(pbf::PBFPrimitiveBlockDecoder(data, entities, meta)());
}

void PbfFile::scan(entity_bits::type entities, PbfVersions versions, const LookAtObjects& look,
                   const std::function<void(double)>& report) {
  struct SeenBlock {
    std::vector<osmium::memory::Buffer>
        buffers;  // They hold the objects until the continuation is over.
    Continuation continuation;
    std::size_t end = 0;
  };
  const auto look_at = [&](std::size_t number) {
    Block& block = blocks_[number];
    auto buffers = explaining_errors(name_, [&] { return decode(block, entities, versions); });
    OsmObjects objects = objects_in(buffers, entities);
    for (const osmium::OSMObject* object : objects) require_paired_tags(*object, name_);
    return SeenBlock{std::move(buffers), look(std::move(objects)), block.offset + block.size};
  };
  planar::take_in_order(blocks_.size(), look_at, [&](const SeenBlock& seen) {
    seen.continuation();
    report(static_cast<double>(seen.end) / static_cast<double>(size_));
  });
}

}  // namespace planarflow
