// Chooses the format, and the files that hold the layers.
#include <algorithm>
#include <filesystem>

#include "common/passwords.hpp"
#include "common/strings.hpp"
#include "common/vocabulary.hpp"
#include "export/layer_writers.hpp"
#include "export/preflight.hpp"
#include "export/staged_files.hpp"

namespace planarflow {
namespace {

namespace fs = std::filesystem;

struct Format {
  std::string_view extension;
  std::string_view driver;
  bool holds_many_layers = false;
  bool needs_coordinates = false;
  /// What may lie beside an older file of that name, in place of its extension, and must go with
  /// it.
  std::vector<std::string_view> sidecars;
};

const Format& format_of(const fs::path& path) {
  static const std::vector<Format> formats{
      {".gpkg", "GPKG", true, false, {".gpkg-wal", ".gpkg-shm", ".gpkg-journal"}},
      {".geojson", "GeoJSON"},
      {".fgb", "FlatGeobuf", false, true},
      {".shp", "ESRI Shapefile", false, true, {".prj", ".qpj", ".qix", ".sbn", ".sbx"}},
      {".csv", "CSV"}};
  const auto format =
      std::ranges::find(formats, ascii_lowercase(path.extension().string()), &Format::extension);
  if (format == formats.end()) {
    fail(Fault::bad_usage,
         "{}: the extension names no format. Use .gpkg, .geojson, .fgb, .shp or .csv",
         path.string());
  }
  return *format;
}

}  // namespace

void check_destination(const Destination& destination) {
  if (is_database(destination.path)) return;
  format_of(destination.path);
  const StagedFiles trial(destination);
}

std::vector<std::string> write_layers(std::span<const Layer> layers, const Dataset& dataset,
                                      const Destination& destination) {
  if (is_database(destination.path)) return write_to_database(layers, dataset, destination);
  const fs::path path = destination.path;
  const Format& format = format_of(path);
  if (format.needs_coordinates && dataset.drawing().empty()) {
    fail("{}: this format needs coordinates, and the network has none. Use .csv or .gpkg",
         destination.path);
  }
  StagedFiles staged(destination);
  std::vector<std::string> written;
  std::vector<fs::path> outdated;
  while (!layers.empty()) {
    fs::path target = path;
    if (!written.empty()) {
      target.replace_filename(path.stem().string() + "_" + layers.front().name +
                              path.extension().string());
    }
    refuse_to_replace_input(target.string(), dataset.input);
    const LayerFile file{staged.stage(target).string(), target.string(),
                         std::string(format.driver)};
    const auto in_file = layers.first(format.holds_many_layers ? layers.size() : 1);
    if (format.driver == "CSV") {
      write_csv(in_file.front(), dataset, file);
      // A Shapefile of the same name owns that file.
      const bool is_network = in_file.front().name == "edges" &&
                              !fs::exists(fs::path(target).replace_extension(".shp"));
      if (is_network && dataset.crs.known()) write_projection(dataset.crs, file);
      if (is_network) outdated.push_back(fs::path(target).replace_extension(".prj"));
    } else {
      write_with_gdal(in_file, dataset, file);
    }
    layers = layers.subspan(in_file.size());
    written.push_back(file.name);
    for (const std::string_view sidecar : format.sidecars)
      outdated.push_back(fs::path(target).replace_extension(sidecar));
  }
  staged.commit(outdated);
  return written;
}

}  // namespace planarflow
