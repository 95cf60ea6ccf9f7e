#include "common/spatial_reference.hpp"

#include <array>

#include <cpl_conv.h>

#include "common/gdal_session.hpp"
#include "common/strings.hpp"
#include "common/vocabulary.hpp"

namespace planarflow {

OGRSpatialReference spatial_reference(const std::string& definition) {
  const GdalSession gdal;
  const std::string text = parse_integer(definition) ? "EPSG:" + definition : definition;
  // A data file may name its CRS, and must not make us fetch a URL.
  const std::array<const char*, 2> options{"ALLOW_NETWORK_ACCESS=NO", nullptr};
  OGRSpatialReference reference;
  if (reference.SetFromUserInput(text.c_str(), options.data()) != OGRERR_NONE) {
    fail("the CRS {} is unknown. Give --crs a code such as EPSG:25832, WKT or a .prj file",
         in_quotes(definition));
  }
  reference.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  return reference;
}

std::string definition_of(const OGRSpatialReference* reference) {
  if (reference == nullptr || reference->IsEmpty()) return "";
  // GeoPackage has no way to say "none", and uses these names.
  const char* name = reference->GetName();
  if (name != nullptr && std::string_view(name).starts_with("Undefined ")) return "";
  const char* authority = reference->GetAuthorityName(nullptr);
  const char* code = reference->GetAuthorityCode(nullptr);
  if (authority != nullptr && code != nullptr && std::string_view(authority) == "EPSG") {
    return fmt::format("EPSG:{}", code);
  }
  const std::array<const char*, 2> options{"FORMAT=WKT2_2018", nullptr};
  char* wkt = nullptr;
  reference->exportToWkt(&wkt, options.data());
  std::string text = wkt == nullptr ? "" : wkt;
  CPLFree(wkt);
  return text;
}

std::unique_ptr<OGRCoordinateTransformation> transformation(const std::string& from,
                                                            const std::string& to) {
  const GdalSession gdal;
  const OGRSpatialReference source = spatial_reference(from);
  const OGRSpatialReference target = spatial_reference(to);
  return std::unique_ptr<OGRCoordinateTransformation>(
      OGRCreateCoordinateTransformation(&source, &target));
}

}  // namespace planarflow
