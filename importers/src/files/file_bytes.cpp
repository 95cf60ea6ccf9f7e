#include "files/file_bytes.hpp"

#include <algorithm>
#include <filesystem>
#include <memory>
#include <optional>

#include "common/vocabulary.hpp"
#include "files/file_system.hpp"
#include "files/unpacker.hpp"

namespace planarflow {
namespace {

constexpr std::size_t piece_bytes = std::size_t{1} << 18U;

void stream_raw(const std::string& path, std::size_t bytes_at_a_time, const TakeBytes& take) {
  const std::unique_ptr<OpenFile> file = OpenFile::at(path);
  std::string piece(bytes_at_a_time, '\0');
  while (true) {
    const std::size_t size = file->read(piece);
    if (size == 0 || !take({piece.data(), size}) || size < piece.size()) return;
  }
}

TakeBytes appending_to(std::string& bytes, std::size_t most) {
  return [&bytes, most](std::string_view piece) {
    bytes += piece.substr(0, most - bytes.size());
    return bytes.size() < most;
  };
}

/// Counts no farther than just past the limit.
std::size_t unpacked_size(const std::string& path) {
  const std::optional<std::size_t> stored = size_of_file(path);
  if (stored && !is_packed(read_start(path, 16))) return *stored;
  std::size_t size = 0;
  stream_unpacked(path,
                  [&](std::string_view piece) { return (size += piece.size()) <= max_text_bytes; });
  return size;
}

}  // namespace

std::string read_start(const std::string& path, std::size_t most) {
  std::string bytes;
  stream_raw(path, std::min(most, piece_bytes), appending_to(bytes, most));
  return bytes;
}

bool is_packed(std::string_view start) {
  return Unpacker::packing_of(start).has_value();
}

void stream_unpacked(const std::string& path, const TakeBytes& take) {
  const std::string start = read_start(path, 16);
  if (start.starts_with("\x28\xB5\x2F\xFD"))
    fail("{}: is packed with Zstandard, which is not read. Unpack it with `unzstd`", path);
  const std::optional<Unpacker::Packing> packing = Unpacker::packing_of(start);
  if (!packing) return stream_raw(path, piece_bytes, take);
  Unpacker unpacker(*packing, path);
  bool wants_more = true;
  stream_raw(path, piece_bytes,
             [&](std::string_view piece) { return wants_more = unpacker.feed(piece, take); });
  if (wants_more) unpacker.finish();
}

std::string read_unpacked(const std::string& path, std::size_t most) {
  std::string bytes;
  stream_unpacked(path, appending_to(bytes, most));
  return bytes;
}

// A large file is measured before more memory is taken for it.
std::string read_bytes(const std::string& path) {
  constexpr std::size_t taken_on_trust = std::size_t{64} << 20U;
  std::string bytes = read_unpacked(path, taken_on_trust);
  if (bytes.size() < taken_on_trust) return bytes;
  const std::size_t size = unpacked_size(path);
  if (size > max_text_bytes) {
    fail(Fault::too_large, "{}: is past the limit of {} GB for text. Read a smaller region", path,
         max_text_bytes >> 30U);
  }
  bytes = std::string();
  bytes.reserve(size);
  stream_unpacked(path, appending_to(bytes, max_text_bytes));
  return bytes;
}

std::string unpacked_name(const std::string& path) {
  std::string name = ascii_lowercase(path.substr(path.rfind('/') + 1));
  for (const std::string_view packing : {".gz", ".bz2", ".xz"}) {
    if (name.ends_with(packing)) name.resize(name.size() - packing.size());
  }
  return name;
}

std::string unpacked_extension(const std::string& path) {
  return std::filesystem::path(unpacked_name(path)).extension();
}

std::string find_beside(const std::string& path, std::span<const std::string> names) {
  const std::string folder = path.substr(0, path.rfind('/') + 1);
  std::vector<std::string> files = names_in(folder.empty() ? "." : folder);
  std::ranges::sort(files);
  for (const std::string& name : names) {
    const auto found = std::ranges::find(files, name, unpacked_name);
    if (found != files.end()) return folder + *found;
  }
  return "";
}

std::string_view extension_by_content(std::string_view start) {
  start = start.substr(0, preview_bytes);
  if (start.starts_with("SQLite format")) return ".gpkg";
  if (start.starts_with("fgb\3")) return ".fgb";
  if (start.starts_with("PAR1\x15")) return ".parquet";
  if (!start.starts_with("PK\3\4")) return "";
  if (contains(start, "opendocument.spreadsheet")) return ".ods";
  return contains(start, "[Content_Types].xml") || contains(start, "xl/work") ? ".xlsx" : "";
}

}  // namespace planarflow
