// Where a map comes from, and when.
#include <chrono>
#include <cstdlib>
#include <filesystem>
#include <optional>

#include <fmt/chrono.h>

#include "core/map/map.hpp"

namespace planarflow {
namespace {

/// By SOURCE_DATE_EPOCH a build asks for the same bytes on every day, and from every checkout.
std::optional<std::time_t> fixed_time() {
  const char* seconds = std::getenv("SOURCE_DATE_EPOCH");
  return parse_integer(seconds == nullptr ? "" : seconds);
}

std::string day_of(std::time_t time) {
  return fmt::format("{:%Y-%m-%d}", fmt::gmtime(time));
}

/// A file's own date is only that of its last change, which may be its download.
std::string date_remark(const Dataset& dataset) {
  if (!dataset.extract.date.empty()) return " (data of " + dataset.extract.date + ")";
  std::error_code error;
  const auto changed = std::filesystem::last_write_time(dataset.input, error);
  if (error || fixed_time()) return " (undated)";
  const auto since_1970 = std::chrono::file_clock::to_sys(changed).time_since_epoch();
  const std::time_t seconds = std::chrono::floor<std::chrono::seconds>(since_1970).count();
  return " (undated; the file is of " + day_of(seconds) + ")";
}

std::string file_name(const std::string& path) {
  return shortened(std::filesystem::path(path).filename().string());
}

}  // namespace

std::string Map::credit() const {
  return fmt::format("{}Made with planarflow on {} from {}{}{}.",
                     dataset_.attribution.empty() ? "" : "Data " + dataset_.attribution + ". ",
                     day_of(fixed_time().value_or(std::time(nullptr))), file_name(dataset_.input),
                     date_remark(dataset_),
                     dataset_.profile.empty() ? "" : ", profile " + file_name(dataset_.profile));
}

}  // namespace planarflow
