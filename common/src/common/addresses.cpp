#include "common/addresses.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "common/strings.hpp"

namespace planarflow {
namespace {

CPLHTTPResult* refuse_request(const char* /*url*/, CSLConstList /*options*/,
                              GDALProgressFunc /*progress*/, void* /*progress_data*/,
                              CPLHTTPFetchWriteFunc /*write*/, void* /*write_data*/,
                              void* /*user_data*/) {
  auto* result = static_cast<CPLHTTPResult*>(gdal().CPLCalloc(1, sizeof(CPLHTTPResult)));
  result->nStatus = 1;
  return result;
}

/// As PG: does. The drivers of local formats use such a word to name a part of a file.
bool starts_with_a_service(std::string_view source) {
  constexpr std::array<std::string_view, 14> local_formats{
      "csv",      "derived_subdataset", "geojson", "geojsonseq", "gpkg",   "gtiff_dir", "gtiff_raw",
      "hdf4_eos", "hdf4_sds",           "hdf5",    "netcdf",     "sqlite", "vrt",       "zarr"};
  const std::size_t end = source.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_");
  return end != std::string_view::npos && end > 1 && source[end] == ':' &&
         std::ranges::count(local_formats, source.substr(0, end)) == 0;
}

}  // namespace

// A sparse file is a list of other paths.
bool has_remote_path(std::string_view text) {
  const std::string lowercase = ascii_lowercase(text);
  for (const char* system :
       {"adls", "az", "curl", "gs", "hdfs", "oss", "s3", "sparse", "swift", "webhdfs"}) {
    for (const char* end : {"/", "\\", "?", "_streaming"}) {
      if (contains(lowercase, std::string("/vsi") + system + end)) return true;
    }
  }
  return false;
}

bool is_address(std::string_view source) {
  const std::string lowercase = ascii_lowercase(trimmed(source));
  const auto has = [&](std::string_view scheme) { return contains(lowercase, scheme); };
  return has_remote_path(lowercase) || starts_with_a_service(lowercase) ||
         std::ranges::any_of(
             std::array{"http://", "https://", "ftp://", "s3://", "dap4://", "dods://"}, has);
}

Offline::Offline() {
  gdal().CPLHTTPPushFetchCallback(refuse_request, nullptr);
}

Offline::~Offline() {
  gdal().CPLHTTPPopFetchCallback();
}

}  // namespace planarflow
