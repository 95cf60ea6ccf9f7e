// GIS layers from short descriptions, and files as GDAL saves them.
#pragma once

#include <string>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gdal_priv.h>
#include <gdal_utils.h>

#include "support/files.hpp"

namespace planarflow::test {

inline std::string feature(const std::string& properties, const std::string& coordinates,
                           const std::string& type = "LineString") {
  return R"({"type":"Feature","properties":{)" + properties + R"(},"geometry":{"type":")" + type +
         R"(","coordinates":)" + coordinates + "}}";
}

inline std::string layer(const std::vector<std::string>& features,
                         const std::string& crs = "EPSG:25832") {
  return fmt::format(
      R"({{"type":"FeatureCollection","crs":{{"type":"name","properties":{{"name":"{}"}}}},"features":[{}]}})",
      crs, fmt::join(features, ","));
}

/// As ogr2ogr does it, with the format told by the extension. Returns `target`.
inline std::string saved_as(const std::string& source, const std::string& target,
                            const std::string& options = "") {
  GDALAllRegister();
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  const GDALDatasetUniquePtr input(GDALDataset::Open(source.c_str(), GDAL_OF_VECTOR));
  GDALDatasetH handle = input.get();
  CPLStringList words(CSLTokenizeString(options.c_str()));
  GDALVectorTranslateOptions* parsed = GDALVectorTranslateOptionsNew(words.List(), nullptr);
  GDALDatasetH output = GDALVectorTranslate(target.c_str(), nullptr, 1, &handle, parsed, nullptr);
  GDALVectorTranslateOptionsFree(parsed);
  EXPECT_NE(output, nullptr) << target;
  GDALClose(output);
  return target;
}

/// Packs the file with gzip, bzip2 or xz, which keep its name and add `extension`.
inline std::string packed(const std::string& path, const std::string& program,
                          const std::string& extension) {
  EXPECT_EQ(std::system((program + " <'" + path + "' >'" + path + extension + "'").c_str()), 0);
  return path + extension;
}

}  // namespace planarflow::test
