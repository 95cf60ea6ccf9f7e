#include "common/spatial_reference.hpp"

#include <algorithm>
#include <array>

#include "common/addresses.hpp"
#include "common/gdal_session.hpp"
#include "common/strings.hpp"
#include "common/vocabulary.hpp"

namespace planarflow {
namespace {

/// PROJ fetches the grids that a definition names, if its network is switched on. Any other URL is
/// an identifier or a remark.
bool names_remote_grid(std::string_view definition) {
  const std::string text = ascii_lowercase(definition);
  const auto has = [&](std::string_view part) { return contains(text, part); };
  return has("://") && std::ranges::any_of(
                           std::array{"proj=", "init=", "grids=", "_grids", "parameterfile"}, has);
}

}  // namespace

SpatialReference spatial_reference(const std::string& definition) {
  if (has_remote_path(definition) || names_remote_grid(definition)) {
    fail("the CRS {} names an address, which is not fetched. Give --crs a code such as EPSG:25832",
         in_quotes(definition));
  }
  const GdalSession session;
  const Offline offline;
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
