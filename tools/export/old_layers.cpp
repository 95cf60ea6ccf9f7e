#include "export/old_layers.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include <ogrsf_frmts.h>

#include "common/gdal_session.hpp"
#include "export/answer_layers.hpp"
#include "export/embedding_layers.hpp"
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

bool LayerOutline::describes(OGRLayer& layer) const {
  OGRFeatureDefn& definition = *layer.GetLayerDefn();
  std::vector<std::string> found;
  found.reserve(definition.GetFieldCount());
  for (int i = 0; i < definition.GetFieldCount(); ++i)
    found.emplace_back(definition.GetFieldDefn(i)->GetNameRef());
  if (found.empty()) return layer.GetName() == name && layer.GetFeatureCount() == 0;  // GeoJSON.
  if (found.back() == "wkt") found.pop_back();
  return std::ranges::equal(fields, found, [](const std::string& field, const std::string& stored) {
    return stored == field || stored == field.substr(0, most_shapefile_name_letters);
  });
}

bool LayerOutline::is_in(const std::string& path, std::string_view driver) const {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return false;
  const GdalSession gdal;
  GdalSession::load_drivers();
  const std::string driver_name(driver);
  const std::array<const char*, 2> drivers{driver_name.c_str(), nullptr};
  const GDALDatasetUniquePtr file(GDALDataset::Open(path.c_str(), GDAL_OF_VECTOR, drivers.data()));
  return file && file->GetLayerCount() == 1 && describes(*file->GetLayer(0));
}

// A layer makes its rows only when it is written, so an empty result is enough to tell its fields.
std::vector<ResultKind> result_kinds() {
  const Ranking ranking;
  const Answer& answer = ranking.answer;
  const Dataset& dataset = answer.dataset;
  const planar::Hyperfaces hyperfaces;
  return {result_kind("terminals", {critical_layer(ranking), widen_layer(ranking),
                                    flow_layer(answer), cut_layer(answer), terminals_layer(answer),
                                    routes_layer(answer), changes_layer(answer)}),
          result_kind("findings", {assumed_layer(dataset), crossings_layer(dataset),
                                   crossing_edges_layer(dataset), faces_layer(dataset),
                                   hyperfaces_layer(dataset, hyperfaces)})};
}

}  // namespace planarflow
