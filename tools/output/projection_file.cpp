// The .prj file, which tells the CRS of the files that share its stem.
#include <filesystem>
#include <fstream>
#include <iterator>

#include "common/gdal_options.hpp"
#include "common/gdal_session.hpp"
#include "common/spatial_reference.hpp"
#include "output/layer_writers.hpp"
#include "output/output_file.hpp"

namespace planarflow {

void write_projection(const Crs& crs, const LayerFile& file) {
  const GdalSession session;
  char* text = nullptr;
  gdal().OSRExportToWkt(spatial_reference(crs.definition).get(), &text);
  const GdalText wkt(text);
  OutputFile output(std::filesystem::path(file.path).replace_extension(".prj"), file.name);
  output.write(wkt ? wkt.get() : crs.definition);
  output.close();
}

bool projection_names(const std::string& path, const Crs& crs) {
  std::ifstream file(path);
  if (!file || !crs.known()) return false;
  const GdalSession session;
  std::string wkt(std::istreambuf_iterator<char>(file), {});
  char* rest = wkt.data();
  const SpatialReference named(gdal().OSRNewSpatialReference(nullptr));
  if (gdal().OSRImportFromWkt(named.get(), &rest) != OGRERR_NONE) return false;
  // ESRI's dialect, which a Shapefile has, knows no order of axes.
  GdalOptions loosely;
  loosely.set("IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING", "YES");
  loosely.set("CRITERION", "EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS");
  return gdal().OSRIsSameEx(spatial_reference(crs.definition).get(), named.get(), loosely.list()) !=
             0 ||
         definition_of(named.get()) == crs.definition;
}

}  // namespace planarflow
