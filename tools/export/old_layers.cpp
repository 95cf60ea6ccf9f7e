#include "export/old_layers.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "common/gdal_session.hpp"
#include "common/gdal_values.hpp"
#include "export/answer_layers.hpp"
#include "export/embedding_layers.hpp"
#include "export/evacuation_layers.hpp"
#include "export/network_layers.hpp"

namespace planarflow {
namespace {

ResultKind result_kind(std::string mark, std::initializer_list<Layer> layers) {
  ResultKind kind{std::move(mark)};
  for (const Layer& layer : layers) {
    LayerOutline& outline = kind.layers.emplace_back(LayerOutline{layer.name});
    for (const Layer::Field& field : layer.fields) outline.fields.push_back(field.name);
  }
  return kind;
}

}  // namespace

bool LayerOutline::describes(OGRLayerH layer) const {
  std::vector<std::string> found = field_names_of(layer);
  if (found.empty()) {  // GeoJSON keeps its fields only in its features.
    return gdal().OGR_L_GetName(layer) == name &&
           gdal().OGR_L_GetFeatureCount(layer, /*bForce=*/TRUE) == 0;
  }
  if (found.back() == "wkt") found.pop_back();
  return std::ranges::equal(fields, found, [](const std::string& field, const std::string& stored) {
    return stored == field || stored == field.substr(0, most_shapefile_name_letters);
  });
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

// A layer makes its rows only when it is written, so an empty result is enough to tell its fields.
std::vector<ResultKind> result_kinds() {
  const Ranking ranking;
  const Answer& answer = ranking.answer;
  const Dataset& dataset = answer.dataset;
  const planar::Hyperfaces hyperfaces;
  const Evacuation evacuation;
  const Exits exits;
  return {result_kind("terminals",
                      {critical_layer(ranking), widen_layer(ranking), widen_together_layer(ranking),
                       flow_layer(answer), cut_layer(answer), terminals_layer(answer),
                       routes_layer(answer), changes_layer(dataset, {})}),
          result_kind("pockets", {pockets_layer(evacuation), pocket_exits_layer(evacuation),
                                  stranded_layer(evacuation), streets_layer(evacuation),
                                  homes_layer(evacuation), arrivals_layer(evacuation),
                                  changes_layer(dataset, {})}),
          result_kind("areas", {areas_layer(exits), exits_layer(exits)}),
          result_kind("findings", {assumed_layer(dataset), crossings_layer(dataset),
                                   crossing_edges_layer(dataset), faces_layer(dataset),
                                   hyperfaces_layer(dataset, hyperfaces)})};
}

}  // namespace planarflow
