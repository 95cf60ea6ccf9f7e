#include "osm/osm_pbf.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <span>
#include <thread>

#include <osmium/io/pbf_input.hpp>
#include <osmium/thread/pool.hpp>
#include <protozero/pbf_reader.hpp>

#include "common/unicode.hpp"
#include "common/vocabulary.hpp"
#include "text/file_bytes.hpp"

namespace planarflow {
namespace {

/// The size of the data that follows a block's header; 0 if that is damaged. libosmium takes a
/// header without a type for any type, so that is checked here too.
std::size_t data_size_in(const std::string& header) {
  constexpr auto type_field =
      protozero::tag_and_type(1, protozero::pbf_wire_type::length_delimited);
  constexpr auto data_size_field = protozero::tag_and_type(3, protozero::pbf_wire_type::varint);
  try {
    std::size_t size = 0;
    bool has_type = false;
    for (protozero::pbf_reader fields(header); fields.next();) {
      if (fields.tag_and_type() == type_field)
        has_type = !fields.get_view().empty();
      else if (fields.tag_and_type() == data_size_field)
        size = fields.get_uint32();
      else
        fields.skip();
    }
    return has_type ? size : 0;
  } catch (const protozero::exception&) {
    return 0;
  }
}

[[noreturn]] void explain_pbf_error(const std::string& name, std::string_view cause) {
  if (contains(cause, "blobs not ")) {
    fail(
        "{}: is packed with {}, which this build of libosmium cannot unpack. Repack it with "
        "`osmium cat INPUT -o OUTPUT.osm.pbf`",
        name, contains(cause, "lz4") ? "lz4" : "another method than zlib");
  }
  if (contains(cause, "insufficient memory")) throw std::bad_alloc();
  fail("{}: is cut short or damaged ({}). Download or export it again", name,
       shortened(as_utf8(cause), 120));
}

/// libosmium ends each key and value with a zero byte, and does not look for one inside a string.
/// A walk over such tags would lose count and run past their end.
void require_paired_tags(const osmium::memory::Buffer& buffer, const std::string& name) {
  for (const osmium::OSMObject& object : buffer.select<osmium::OSMObject>()) {
    const osmium::TagList& tags = object.tags();
    const auto text = std::span(tags.data(), tags.byte_size()).subspan(sizeof tags);
    if (std::ranges::count(text, 0) % 2 == 0) continue;
    explain_pbf_error(name, fmt::format("a tag of {} {} holds a zero byte",
                                        osmium::item_type_to_name(object.type()), object.id()));
  }
}

void with_reader(const PbfFile& file, osmium::osm_entity_bits::type entities, PbfVersions versions,
                 int threads, const std::function<void(osmium::io::Reader&)>& use) {
  // An absolute path, because libosmium takes some relative ones for URLs.
  const osmium::io::File source =
      file.contents.empty() ? osmium::io::File(std::filesystem::absolute(file.path).string(), "pbf")
                            : osmium::io::File(file.contents.data(), file.contents.size(), "pbf");
  osmium::thread::Pool pool(threads > 0 ? threads
                                        : static_cast<int>(std::thread::hardware_concurrency()));
  try {
    osmium::io::Reader reader(
        source, entities,
        versions == PbfVersions::read ? osmium::io::read_meta::yes : osmium::io::read_meta::no,
        pool);
    use(reader);
    reader.close();
  } catch (const Error&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::system_error&) {  // The system's fault, such as a thread that cannot start.
    throw;
  } catch (const std::exception& error) {
    explain_pbf_error(file.name, error.what());
  }
}

}  // namespace

void require_whole_blocks(const PbfFile& file) {
  constexpr std::size_t length_bytes = 4;
  constexpr std::size_t longest_header = 65'536;
  std::ifstream stream(file.path, std::ios::binary);
  const std::size_t size =
      file.contents.empty() ? std::filesystem::file_size(file.path) : file.contents.size();
  const auto bytes_at = [&](std::size_t offset, std::size_t count) {
    if (!file.contents.empty()) return std::string(file.contents.substr(offset, count));
    std::string bytes(count, '\0');
    stream.seekg(static_cast<std::streamoff>(offset))
        .read(bytes.data(), static_cast<std::streamsize>(count));
    return bytes;
  };
  const auto block_size_at = [&](std::size_t offset) -> std::size_t {
    if (size - offset < length_bytes) return 0;
    std::size_t header = 0;
    for (const unsigned char byte : bytes_at(offset, length_bytes)) header = header << 8U | byte;
    if (header > std::min(longest_header, size - offset - length_bytes)) return 0;
    const std::size_t data = data_size_in(bytes_at(offset + length_bytes, header));
    return data == 0 ? 0 : length_bytes + header + data;
  };
  for (std::size_t offset = 0; offset < size;) {
    const std::size_t block = block_size_at(offset);
    if (block == 0 || block > size - offset) {
      fail(
          "{}: is cut short or damaged: its last {} bytes are no whole block. Download or export "
          "it again",
          file.name, size - offset);
    }
    offset += block;
  }
}

bool has_history(const PbfFile& file) {
  bool history = false;
  with_reader(file, osmium::osm_entity_bits::nothing, PbfVersions::skip, 1,
              [&](osmium::io::Reader& reader) {
                history = reader.header().has_multiple_object_versions();
              });
  return history;
}

void scan_pbf(const PbfFile& file, osmium::osm_entity_bits::type entities, PbfVersions versions,
              int threads, const TakeObjects& take) {
  with_reader(file, entities, versions, threads, [&](osmium::io::Reader& reader) {
    const auto size = static_cast<double>(std::max<std::size_t>(1, reader.file_size()));
    while (const osmium::memory::Buffer buffer = reader.read()) {
      require_paired_tags(buffer, file.name);
      take(buffer, static_cast<double>(reader.offset()) / size);
    }
  });
}

}  // namespace planarflow
