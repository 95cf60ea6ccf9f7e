#include "output/old_layers.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "common/gdal_session.hpp"
#include "common/gdal_values.hpp"
#include "core/registry.hpp"

namespace planarflow {

bool LayerOutline::describes(OGRLayerH layer) const {
  std::vector<std::string> found = field_names_of(layer);
  if (found.empty()) {  // GeoJSON keeps its fields only in its features.
    return gdal().OGR_L_GetName(layer) == name &&
           gdal().OGR_L_GetFeatureCount(layer, /*bForce=*/TRUE) == 0;
  }
  if (found.back() == "wkt") found.pop_back();
  // A table that was refilled may have them in another order.
  const auto is_stored = [&](const std::string& field) {
    return std::ranges::count(found, field) > 0 ||
           std::ranges::count(found, field.substr(0, most_shapefile_name_letters)) > 0;
  };
  return found.size() == fields.size() && std::ranges::all_of(fields, is_stored);
}

bool LayerOutline::is_in(const std::string& path, std::string_view driver) const {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return false;
  const GdalSession session;
  GdalSession::load_drivers();
  const std::string driver_name(driver);
  const std::array<const char*, 2> drivers{driver_name.c_str(), nullptr};
  const GdalDataset file(
      gdal().GDALOpenEx(path.c_str(), GDAL_OF_VECTOR, drivers.data(), nullptr, nullptr));
  if (!file) return false;
  const std::vector<OGRLayerH> layers = layers_of(file.get());
  return layers.size() == 1 && describes(layers.front());
}

std::vector<ResultKind> result_kinds() {
  std::vector<ResultKind> kinds;
  for (const QuestionType& question : registry()) {
    const auto mark = std::ranges::find_if(question.layers, &LayerType::marks_result);
    if (mark == question.layers.end()) continue;
    ResultKind& kind = kinds.emplace_back(ResultKind{mark->name});
    for (const LayerType& layer : question.layers) {
      LayerOutline& outline = kind.layers.emplace_back(LayerOutline{layer.name});
      for (const Layer::Field& field : layer.fields) outline.fields.push_back(field.name);
    }
  }
  return kinds;
}

}  // namespace planarflow
