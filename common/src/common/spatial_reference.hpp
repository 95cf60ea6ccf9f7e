#pragma once

#include <memory>
#include <string>

#include <ogr_spatialref.h>

namespace planarflow {

/// With x or longitude first. Throws Fault::bad_input if GDAL does not know the CRS.
OGRSpatialReference spatial_reference(const std::string& definition);

/// The authority's code where it has one, else WKT; empty for none or an undefined one.
std::string definition_of(const OGRSpatialReference* reference);

/// Null if there is no way from one to the other.
std::unique_ptr<OGRCoordinateTransformation> transformation(const std::string& from,
                                                            const std::string& to);

}  // namespace planarflow
