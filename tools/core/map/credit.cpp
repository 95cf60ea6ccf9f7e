// Where a map comes from, and when.
#include <chrono>
#include <cstdlib>
#include <filesystem>

#include <fmt/chrono.h>

#include "core/map/map.hpp"

namespace planarflow {
namespace {

/// Now, or SOURCE_DATE_EPOCH, by which builds ask for the same bytes on every day.
std::time_t present() {
  const char* fixed = std::getenv("SOURCE_DATE_EPOCH");
  return parse_integer(fixed == nullptr ? "" : fixed).value_or(std::time(nullptr));
}

std::string day_of(std::time_t time) {
  return fmt::format("{:%Y-%m-%d}", fmt::gmtime(time));
}

/// A file's own date is only that of its last change, which may be its download.
std::string date_remark(const Dataset& dataset) {
  if (!dataset.extract.date.empty()) return " (data of " + dataset.extract.date + ")";
  std::error_code error;
  const auto changed = std::filesystem::last_write_time(dataset.input, error);
  if (error) return "";
  const auto since_1970 = std::chrono::file_clock::to_sys(changed).time_since_epoch();
  const std::time_t seconds = std::chrono::floor<std::chrono::seconds>(since_1970).count();
  return " (undated; the file is of " + day_of(std::min(seconds, present())) + ")";
}

std::string file_name(const std::string& path) {
  return shortened(std::filesystem::path(path).filename().string());
}

}  // namespace

std::string Map::credit() const {
  return fmt::format("{}Made with planarflow on {} from {}{}{}.",
                     dataset_.attribution.empty() ? "" : "Data " + dataset_.attribution + ". ",
                     day_of(present()), file_name(dataset_.input), date_remark(dataset_),
                     dataset_.profile.empty() ? "" : ", profile " + file_name(dataset_.profile));
}

}  // namespace planarflow
