// Between plain values and GDAL's.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "common/gdal.hpp"
#include "planar/drawing.hpp"

namespace planarflow {

/// Takes over a list that GDAL has returned, which may be null.
std::vector<std::string> take_texts(char** list);

/// Of a dataset, a band or a layer. Empty if it has none.
std::string metadata_item(GDALMajorObjectH object, const std::string& key,
                          const char* domain = nullptr);

std::vector<OGRLayerH> layers_of(GDALDatasetH dataset);
std::vector<std::string> field_names_of(OGRLayerH layer);

/// Of a line string or a ring, in two dimensions.
std::vector<planar::Point> points_of_curve(OGRGeometryH curve);

/// A point, a line string or a ring. There must be a point.
GdalGeometry geometry_through(std::span<const planar::Point> points, OGRwkbGeometryType type);

/// The first ring is the outer one.
GdalGeometry polygon_within(std::span<const std::vector<planar::Point>> rings);

}  // namespace planarflow
