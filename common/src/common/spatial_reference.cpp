#include "common/spatial_reference.hpp"

#include <algorithm>
#include <array>

#include "common/gdal_session.hpp"
#include "common/strings.hpp"
#include "common/vocabulary.hpp"

namespace planarflow {
namespace {

/// While one lives, whatever GDAL asks of a server on this thread fails without being sent.
class Offline {
 public:
  Offline() { gdal().CPLHTTPPushFetchCallback(refuse, nullptr); }
  Offline(const Offline&) = delete;
  Offline& operator=(const Offline&) = delete;
  ~Offline() { gdal().CPLHTTPPopFetchCallback(); }

 private:
  static CPLHTTPResult* refuse(const char* /*url*/, CSLConstList /*options*/,
                               GDALProgressFunc /*progress*/, void* /*progress_data*/,
                               CPLHTTPFetchWriteFunc /*write*/, void* /*write_data*/,
                               void* /*user_data*/) {
    auto* result = static_cast<CPLHTTPResult*>(gdal().CPLCalloc(1, sizeof(CPLHTTPResult)));
    result->nStatus = 1;
    return result;
  }
};

}  // namespace

SpatialReference spatial_reference(const std::string& definition) {
  const GdalSession session;
  const Offline offline;  // A data file may name its CRS, and must not make us fetch a URL.
  const std::string text = parse_integer(definition) ? "EPSG:" + definition : definition;
  SpatialReference reference(gdal().OSRNewSpatialReference(nullptr));
  if (gdal().OSRSetFromUserInput(reference.get(), text.c_str()) != OGRERR_NONE) {
    fail("the CRS {} is unknown. Give --crs a code such as EPSG:25832, WKT or a .prj file",
         in_quotes(definition));
  }
  gdal().OSRSetAxisMappingStrategy(reference.get(), OAMS_TRADITIONAL_GIS_ORDER);
  return reference;
}

std::string definition_of(OGRSpatialReferenceH reference) {
  const char* name = reference == nullptr ? nullptr : gdal().OSRGetName(reference);
  // GeoPackage has no way to say "none", and uses these names.
  if (name == nullptr || std::string_view(name).starts_with("Undefined ")) return "";
  const char* authority = gdal().OSRGetAuthorityName(reference, nullptr);
  const char* code = gdal().OSRGetAuthorityCode(reference, nullptr);
  if (authority != nullptr && code != nullptr && std::string_view(authority) == "EPSG") {
    return fmt::format("EPSG:{}", code);
  }
  const std::array<const char*, 2> options{"FORMAT=WKT2_2018", nullptr};
  char* text = nullptr;
  gdal().OSRExportToWktEx(reference, &text, options.data());
  const GdalText wkt(text);
  return wkt ? wkt.get() : "";
}

std::optional<Transformation> Transformation::between(const std::string& from,
                                                      const std::string& to) {
  const GdalSession session;
  const SpatialReference source = spatial_reference(from);
  const SpatialReference target = spatial_reference(to);
  OGRCoordinateTransformationH handle =
      gdal().OCTNewCoordinateTransformation(source.get(), target.get());
  return handle == nullptr ? std::nullopt : std::optional(Transformation(handle));
}

bool Transformation::apply(std::span<Point> points) const {
  const GdalSession session;
  return std::ranges::all_of(points, [&](Point& point) {
    return gdal().OCTTransform(handle_.get(), 1, &point.x, &point.y, nullptr) != 0;
  });
}

}  // namespace planarflow
