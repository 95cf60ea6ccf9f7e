#pragma once

#include <optional>
#include <span>
#include <string>

#include "common/gdal.hpp"
#include "planar/drawing.hpp"

namespace planarflow {

using SpatialReference = GdalOwner<OGRSpatialReferenceH, &Gdal::OSRRelease>;

/// With x or longitude first. Throws Fault::bad_input if GDAL does not know the CRS, or would have
/// to fetch it: a definition mostly comes from a file.
SpatialReference spatial_reference(const std::string& definition);

/// The authority's code where it has one, else WKT; empty for none or an undefined one.
std::string definition_of(OGRSpatialReferenceH reference);

/// Moves points from one CRS into another.
class Transformation {
 public:
  /// Nothing if there is no way from one to the other.
  static std::optional<Transformation> between(const std::string& from, const std::string& to);

  /// Returns false if a point has no place there, and then stops at that one.
  bool apply(std::span<planar::Point> points) const;

 private:
  explicit Transformation(OGRCoordinateTransformationH handle) : handle_(handle) {}

  GdalOwner<OGRCoordinateTransformationH, &Gdal::OCTDestroyCoordinateTransformation> handle_;
};

}  // namespace planarflow
