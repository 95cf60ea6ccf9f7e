#include "files/memory_file.hpp"

#include <fmt/format.h>

#include "common/gdal.hpp"

namespace planarflow {

MemoryFile::MemoryFile(std::string bytes, std::string_view extension)
    : bytes_(std::move(bytes)),
      path_(fmt::format("/vsimem/planarflow-{}/input{}", static_cast<void*>(this), extension)) {
  gdal().VSIFCloseL(gdal().VSIFileFromMemBuffer(
      path_.c_str(), reinterpret_cast<GByte*>(bytes_.data()), bytes_.size(), FALSE));
}

MemoryFile::~MemoryFile() {
  gdal().VSIRmdirRecursive(path_.substr(0, path_.rfind('/')).c_str());
}

}  // namespace planarflow
