#include "common/gdal_values.hpp"

#include "common/vocabulary.hpp"

namespace planarflow {

std::vector<std::string> take_texts(char** list) {
  const GdalTextList owned(list);
  return {list, list + gdal().CSLCount(list)};
}

std::string metadata_item(GDALMajorObjectH object, const std::string& key, const char* domain) {
  // Asked for a single item, netCDF's driver does not know its subdatasets.
  return gdal().CSLFetchNameValueDef(gdal().GDALGetMetadata(object, domain), key.c_str(), "");
}

std::vector<OGRLayerH> layers_of(GDALDatasetH dataset) {
  std::vector<OGRLayerH> layers(gdal().GDALDatasetGetLayerCount(dataset));
  for (int i = 0; i < std::ssize(layers); ++i) layers[i] = gdal().GDALDatasetGetLayer(dataset, i);
  return layers;
}

std::vector<std::string> field_names_of(OGRLayerH layer) {
  OGRFeatureDefnH fields = gdal().OGR_L_GetLayerDefn(layer);
  std::vector<std::string> names(gdal().OGR_FD_GetFieldCount(fields));
  for (int i = 0; i < std::ssize(names); ++i)
    names[i] = gdal().OGR_Fld_GetNameRef(gdal().OGR_FD_GetFieldDefn(fields, i));
  return names;
}

std::vector<Point> points_of_curve(OGRGeometryH curve) {
  std::vector<Point> points(gdal().OGR_G_GetPointCount(curve));
  if (points.empty()) return points;
  gdal().OGR_G_GetPoints(curve, &points[0].x, sizeof(Point), &points[0].y, sizeof(Point), nullptr,
                         0);
  return points;
}

GdalGeometry geometry_through(std::span<const Point> points, OGRwkbGeometryType type) {
  GdalGeometry geometry(gdal().OGR_G_CreateGeometry(type));
  gdal().OGR_G_SetPoints(geometry.get(), static_cast<int>(points.size()), &points[0].x,
                         sizeof(Point), &points[0].y, sizeof(Point), nullptr, 0);
  return geometry;
}

GdalGeometry polygon_within(std::span<const std::vector<Point>> rings) {
  GdalGeometry polygon(gdal().OGR_G_CreateGeometry(wkbPolygon));
  for (const std::vector<Point>& ring : rings) {
    if (ring.empty()) continue;
    gdal().OGR_G_AddGeometry(polygon.get(), geometry_through(ring, wkbLinearRing).get());
  }
  return polygon;
}

}  // namespace planarflow
