#include "output/preflight.hpp"

#include <filesystem>

#include "common/vocabulary.hpp"
#include "output/staged_files.hpp"
#include "planarflow/map.hpp"

namespace planarflow {
bool names_a_map(const std::string& path) {
  const std::string extension = ascii_lowercase(std::filesystem::path(path).extension().string());
  return extension == ".html" || extension == ".htm" || extension == ".svg";
}

void check_map_destination(const Destination& destination) {
  if (!names_a_map(destination.path))
    fail(Fault::bad_usage, "{}: the extension names no kind of map. Use .html or .svg",
         destination.path);
  const StagedFiles trial(destination);
}

void check_table_destination(const Destination& destination) {
  if (!ascii_lowercase(destination.path).ends_with(".csv"))
    fail(Fault::bad_usage, "{}: this table is written as .csv", destination.path);
  const StagedFiles trial(destination);
}

}  // namespace planarflow
