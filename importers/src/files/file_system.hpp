// Files and folders by their paths. Only a virtual path, such as /vsizip/a.zip/b.csv, needs GDAL.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace planarflow {

inline bool is_virtual(std::string_view path) {
  return path.starts_with("/vsi");
}

bool file_exists(const std::string& path);
bool is_folder(const std::string& path);

/// Nothing if there is no such file.
std::optional<std::size_t> size_of_file(const std::string& path);

/// The names of its files and folders, in no order. None if it cannot be read.
std::vector<std::string> names_in(const std::string& folder);

/// A file that is open for reading. All of this throws Fault::bad_input.
class OpenFile {
 public:
  static std::unique_ptr<OpenFile> at(const std::string& path);
  virtual ~OpenFile() = default;

  /// Fills `bytes` unless the file ends first, and returns how many were read.
  virtual std::size_t read(std::span<char> bytes) = 0;

  /// Returns false if the file cannot be read from there, as a pipe cannot.
  virtual bool seek(std::size_t offset) = 0;
};

}  // namespace planarflow
