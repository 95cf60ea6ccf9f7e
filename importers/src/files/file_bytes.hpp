// The bytes of a file, or of any of GDAL's virtual files. All of these throw planar::Error.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace planarflow {

/// What is held in memory, unpacked, may be this large.
inline constexpr std::size_t max_text_bytes = std::size_t{16} << 30U;

/// So much of a file tells its format.
inline constexpr std::size_t preview_bytes = std::size_t{1} << 16U;

/// Takes the next bytes, and returns whether it wants more.
using TakeBytes = std::function<bool(std::string_view)>;

/// Up to `most` bytes, as they are.
std::string read_start(const std::string& path, std::size_t most);

/// Whether a file that starts so is packed with gzip, bzip2 or xz.
bool is_packed(std::string_view start);

/// Hands on the whole file in pieces, unpacked.
void stream_unpacked(const std::string& path, const TakeBytes& take);
std::string read_unpacked(const std::string& path, std::size_t most);

/// The whole file, unpacked.
std::string read_bytes(const std::string& path);

/// The file's own name in lower case, without .gz, .bz2 or .xz.
std::string unpacked_name(const std::string& path);
/// That name's extension, with its dot.
std::string unpacked_extension(const std::string& path);

/// The file in the folder of `path` that has the first of these `unpacked_name`s; or nothing.
std::string find_beside(const std::string& path, std::span<const std::string> names);

/// For the binary formats that GDAL knows only by their extension; else empty.
std::string_view extension_by_content(std::string_view start);

}  // namespace planarflow
