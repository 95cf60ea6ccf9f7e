#include "osm/osm_source.hpp"

#include <algorithm>
#include <filesystem>
#include <thread>
#include <utility>

#include <osmium/io/bzip2_compression.hpp>
#include <osmium/io/gzip_compression.hpp>
#include <osmium/io/pbf_input.hpp>
#include <osmium/io/xml_input.hpp>
#include <osmium/thread/pool.hpp>

#include "common/strings.hpp"
#include "common/unicode.hpp"
#include "text/text_file.hpp"

namespace planarflow {

OsmSource::OsmSource(std::string path, std::string encoding, NetworkBuilder& builder)
    : path_(std::move(path)), encoding_(std::move(encoding)), builder_(builder) {
  constexpr std::size_t declaration_bytes = 200;
  const std::string& text_encoding = builder.options().encoding;
  if (encoding_ == "osm" &&
      (!text_encoding.empty() || !is_plain_utf8_xml(read_start(path_, declaration_bytes)))) {
    contents_ = decode_xml(read_bytes(path_), builder.input(), text_encoding, builder.findings());
  } else if (path_.starts_with("/vsi")) {
    contents_ = read_start(path_, max_text_bytes);
  }
}

void OsmSource::scan(osmium::osm_entity_bits::type entities, std::string_view step,
                     const std::function<void(const osmium::memory::Buffer&)>& visit) const {
  // An absolute path, because libosmium takes some relative ones for URLs.
  const osmium::io::File file =
      contents_.empty() ? osmium::io::File(std::filesystem::absolute(path_).string(), encoding_)
                        : osmium::io::File(contents_.data(), contents_.size(), encoding_);
  const int threads = builder_.options().threads;
  osmium::thread::Pool pool(threads > 0 ? threads
                                        : static_cast<int>(std::thread::hardware_concurrency()));
  // Metadata is skipped where that saves time; in XML it tells which objects are deleted.
  const auto metadata = encoding_ == "pbf" ? osmium::io::read_meta::no : osmium::io::read_meta::yes;
  try {
    osmium::io::Reader reader(file, entities, metadata, pool);
    if (reader.header().has_multiple_object_versions()) {
      fail(
          "{}: holds changes or history, not one state of the map. Make an extract from it with "
          "`osmium apply-changes` or `osmium time-filter`",
          builder_.input());
    }
    const auto size = static_cast<double>(std::max<std::size_t>(1, reader.file_size()));
    while (const osmium::memory::Buffer buffer = reader.read()) {
      visit(buffer);
      builder_.report_progress(step, static_cast<double>(reader.offset()) / size);
    }
    reader.close();
  } catch (const Error&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    fail("{}: is cut short or damaged ({}). Download or export it again", builder_.input(),
         printable(as_utf8(error.what())));
  }
}

}  // namespace planarflow
