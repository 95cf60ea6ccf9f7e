// The .prj file, which tells the CRS of the files that share its stem.
#include <filesystem>
#include <fstream>
#include <iterator>

#include "common/gdal_session.hpp"
#include "common/spatial_reference.hpp"
#include "export/layer_writers.hpp"
#include "export/output_file.hpp"

namespace planarflow {

void write_projection(const Crs& crs, const LayerFile& file) {
  const GdalSession gdal;
  char* text = nullptr;
  spatial_reference(crs.definition).exportToWkt(&text);
  const std::unique_ptr<char, decltype(&VSIFree)> wkt(text, VSIFree);
  OutputFile output(std::filesystem::path(file.path).replace_extension(".prj"), file.name);
  output.write(wkt ? wkt.get() : crs.definition);
  output.close();
}

bool projection_names(const std::string& path, const Crs& crs) {
  const GdalSession gdal;
  std::ifstream file(path);
  const std::string wkt(std::istreambuf_iterator<char>(file), {});
  OGRSpatialReference named;
  if (!crs.known() || named.importFromWkt(wkt.c_str()) != OGRERR_NONE) return false;
  // ESRI's dialect, which a Shapefile has, knows no order of axes.
  CPLStringList loosely;
  loosely.SetNameValue("IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING", "YES");
  loosely.SetNameValue("CRITERION", "EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS");
  return spatial_reference(crs.definition).IsSame(&named, loosely.List()) != 0 ||
         definition_of(&named) == crs.definition;
}

}  // namespace planarflow
