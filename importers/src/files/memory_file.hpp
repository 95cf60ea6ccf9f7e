#pragma once

#include <string>

namespace planarflow {

/// Bytes that GDAL can open as a file, for as long as this lives.
class MemoryFile {
 public:
  MemoryFile(std::string bytes, std::string_view extension);
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile();

  const std::string& path() const { return path_; }

 private:
  std::string bytes_;
  std::string path_;
};

}  // namespace planarflow
