#include "osm/osm_pbf.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <memory>
#include <new>
#include <numeric>
#include <optional>
#include <span>
#include <string_view>
#include <utility>

#include <osmium/io/detail/pbf_decoder.hpp>
#include <protozero/pbf_message.hpp>

#include "common/vocabulary.hpp"
#include "files/file_bytes.hpp"
#include "files/file_system.hpp"
#include "osm/pbf_blob.hpp"
#include "osm/pbf_usual_form.hpp"
#include "parallel.hpp"

namespace planarflow {
namespace {

namespace pbf = osmium::io::detail;
namespace entity_bits = osmium::osm_entity_bits;
using protozero::pbf_wire_type;
using protozero::tag_and_type;

[[noreturn]] void explain_pbf_error(const std::string& name, std::string_view cause) {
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
  std::optional<std::size_t> data_size;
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

/// A reader skips the types of block that it does not know, but one wrong byte is damage.
bool is_misspelt(std::string_view type, std::string_view known) {
  return type.size() == known.size() &&
         std::transform_reduce(type.begin(), type.end(), known.begin(), 0, std::plus(),
                               std::not_equal_to()) == 1;
}

/// Its fields are the left, right, top and bottom, in billionths of a degree.
Box header_box(protozero::pbf_reader fields) {
  std::array<double, 4> sides{};
  while (fields.next()) {
    if (fields.tag() > sides.size() || fields.wire_type() != pbf_wire_type::varint) {
      fields.skip();
    } else {
      double& side = sides.at(fields.tag() - 1);
      side = static_cast<double>(fields.get_sint64()) / 1e9;
    }
  }
  return {{sides[0], sides[3]}, {sides[1], sides[2]}};
}

void describe_extract(std::string_view header, Extract& extract) {
  using Field = pbf::OSMFormat::HeaderBlock;
  for (protozero::pbf_message<Field> fields(header.data(), header.size()); fields.next();) {
    switch (fields.tag_and_type()) {
      case tag_and_type(Field::optional_HeaderBBox_bbox, pbf_wire_type::length_delimited):
        extract.boxes.push_back(header_box(fields.get_message()));
        break;
      case tag_and_type(Field::optional_int64_osmosis_replication_timestamp, pbf_wire_type::varint):
        extract.date = day_in(osmium::Timestamp(fields.get_int64()).to_iso());
        break;
      default:
        fields.skip();
    }
  }
}

/// Returns whether the file has history. Fails if it needs what this reader cannot do.
bool read_file_header(std::string_view blob, const std::string& name, Extract& extract) {
  using Field = pbf::OSMFormat::HeaderBlock;
  constexpr std::string_view history = "HistoricalInformation";
  constexpr std::array<std::string_view, 5> known{"OsmSchema-V0.6", "DenseNodes", history,
                                                  "LocationsOnWays", "Has_Metadata"};
  std::string storage;
  const std::string_view header = unpack_blob(blob, storage);
  describe_extract(header, extract);
  bool has_history = false;
  for (protozero::pbf_message<Field> fields(header.data(), header.size());
       fields.next(Field::repeated_string_required_features, pbf_wire_type::length_delimited);) {
    const std::string feature = fields.get_string();
    has_history = has_history || feature == history;
    if (std::ranges::count(known, feature) > 0 || feature.starts_with("Sort.")) continue;
    fail("{}: needs the feature {} of a reader, which planarflow lacks. Export it without that",
         name, in_quotes(feature));
  }
  return has_history;
}

entity_bits::type entities_in(std::string_view block) {
  using Group = pbf::OSMFormat::PrimitiveGroup;
  using Field = pbf::OSMFormat::PrimitiveBlock;
  entity_bits::type found = entity_bits::nothing;
  for (protozero::pbf_message<Field> groups(block.data(), block.size()); groups.next(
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
  bool has_header = false;
  for (std::size_t offset = 0; offset < size_;) {
    const auto [type, block] = block_at(offset);
    const auto require = [&](bool is_sound, std::string_view complaint) {
      if (!is_sound)
        explain_pbf_error(name_, fmt::format("the block at byte {} {}", offset, complaint));
    };
    require(!is_misspelt(type, "OSMData") && (has_header || type != "OSMData"),
            "has the wrong type");
    if (type == "OSMData" || type == "OSMHeader")
      require(block.size <= pbf::max_uncompressed_blob_size, "is too large");
    if (type == "OSMData") blocks_.push_back(block);
    if (type == "OSMHeader") {  // Files that were joined have several.
      const std::string blob = bytes_at(block.offset, block.size);
      has_history_ |=
          explaining_errors(name_, [&] { return read_file_header(blob, name_, extract_); });
      has_header = true;
    }
    offset = block.offset + block.size;
  }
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
std::pair<std::string, PbfFile::Block> PbfFile::block_at(std::size_t offset) const {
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
  require(!type.empty() && size && size <= size_ - next);
  return {type, {next, size.value_or(0)}};
}

std::vector<osmium::memory::Buffer> PbfFile::decode(Block& block, entity_bits::type entities,
                                                    PbfVersions versions) const {
  if ((block.entities & entities) == entity_bits::nothing) return {};
  const std::string blob = bytes_at(block.offset, block.size);
  std::string storage;
  std::string_view data = unpack_blob(blob, storage);
  block.entities = entities_in(data);
  if ((block.entities & entities) == entity_bits::nothing) return {};
  if (!has_usual_form(data)) data = storage = in_usual_form(data);
  const auto meta =
      versions == PbfVersions::read ? osmium::io::read_meta::yes : osmium::io::read_meta::no;
  return oldest_first(pbf::PBFPrimitiveBlockDecoder({data.data(), data.size()}, entities, meta)());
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
