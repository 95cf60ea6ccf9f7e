// Chooses the format, and the files that hold the layers.
#include <algorithm>
#include <array>
#include <filesystem>

#include "common/passwords.hpp"
#include "common/strings.hpp"
#include "common/vocabulary.hpp"
#include "output/layer_writers.hpp"
#include "output/old_layers.hpp"
#include "output/preflight.hpp"
#include "output/staged_files.hpp"

namespace planarflow {
namespace {

namespace fs = std::filesystem;

struct Format {
  std::string_view extension;
  std::string_view driver;
  bool holds_many_layers = false;
  bool needs_coordinates = false;
  /// What may lie beside an older file of that name, and would change how the new one is read.
  std::vector<std::string_view> sidecars;
};

const Format& format_of(const std::string& path) {
  static const std::vector<Format> formats{
      {".gpkg", "GPKG", true, false, {".gpkg-wal", ".gpkg-shm", ".gpkg-journal"}},
      {".geojson", "GeoJSON"},
      {".fgb", "FlatGeobuf", false, true},
      {".shp", "ESRI Shapefile", false, true, {".qpj", ".qix", ".sbn", ".sbx"}},
      {".csv", "CSV", false, false, {".csvt"}}};
  const auto format = std::ranges::find(
      formats, ascii_lowercase(fs::path(path).extension().string()), &Format::extension);
  if (format == formats.end()) {
    fail(Fault::bad_usage,
         "{}: the extension names no format. Use .gpkg, .geojson, .fgb, .shp or .csv", path);
  }
  return *format;
}

fs::path side_file(fs::path main, const std::string& layer) {
  return main.replace_filename(main.stem().string() + "_" + layer + main.extension().string());
}

fs::path with_extension(fs::path path, std::string_view extension) {
  return path.replace_extension(extension);
}

/// All files of one stem share one .prj. It is not ours to change if it was read, or if it belongs
/// to a Shapefile or a raster.
bool has_foreign_projection(const fs::path& target, const InputFiles& inputs) {
  const fs::path projection = with_extension(target, ".prj");
  const auto is_other_owner = [&](std::string_view extension) {
    return with_extension(target, extension) != target &&
           fs::exists(with_extension(target, extension));
  };
  return fs::exists(projection) &&
         (inputs.holds(projection.string()) ||
          std::ranges::any_of(std::array{".shp", ".asc", ".bil", ".flt"}, is_other_owner));
}

/// Sees to it that the .prj beside a CSV file or Shapefile, if there is one, tells its CRS.
void settle_projection(const std::string& layer, const Dataset& dataset, const LayerFile& file,
                       const InputFiles& inputs, StagedFiles& staged) {
  const fs::path projection = with_extension(file.name, ".prj");
  const bool needs_one = file.driver != "CSV" || layer == "edges";
  if (!has_foreign_projection(file.name, inputs)) {
    if ((needs_one && !dataset.drawing().empty()) || fs::exists(file.name))
      staged.outdate(projection);
    if (file.driver == "CSV" && needs_one && dataset.crs.known())
      write_projection(dataset.crs, file);
    return;
  }
  fs::remove(with_extension(file.path, ".prj"));
  if (needs_one && !dataset.drawing().empty() &&
      !projection_names(projection.string(), dataset.crs)) {
    fail("{}: would be read with the CRS in {}, which belongs to another file. Choose another name",
         file.name, projection.string());
  }
}

void outdate_sidecars(const fs::path& target, const Format& format, StagedFiles& staged) {
  for (const std::string_view sidecar : format.sidecars)
    staged.outdate(with_extension(target, sidecar));
}

/// Outdates the files that hold layers of the result which the destination is to replace.
void outdate_side_layers(const Destination& destination, const Format& format,
                         StagedFiles& staged) {
  if (format.holds_many_layers || destination.existing == Existing::refuse) return;
  for (const ResultKind& kind : result_kinds()) {
    for (const LayerOutline& layer : kind.layers) {
      const fs::path old = side_file(destination.path, layer.name);
      if (destination.inputs.holds(old.string()) || !layer.is_in(old.string(), format.driver))
        continue;
      staged.outdate(old);
      outdate_sidecars(old, format, staged);
      if (format.extension != ".shp") continue;
      for (const char* part : {".shx", ".dbf", ".cpg", ".prj"})
        staged.outdate(with_extension(old, part));
    }
  }
}

}  // namespace

void outdate_old_result(const Destination& destination, StagedFiles& staged) {
  const Format& format = format_of(destination.path);
  outdate_side_layers(destination, format, staged);
  outdate_sidecars(destination.path, format, staged);
  if (fs::exists(destination.path) && !has_foreign_projection(destination.path, destination.inputs))
    staged.outdate(with_extension(destination.path, ".prj"));
}

void check_destination(const Destination& destination) {
  if (is_database(destination.path)) return;
  format_of(destination.path);
  const StagedFiles trial(destination);
}

std::vector<std::string> stage_layers(std::span<const Layer> layers, const Dataset& dataset,
                                      const Destination& destination,
                                      std::vector<std::string>& warnings, OutputBatch& batch) {
  const Destination guarded = with_inputs_of(destination, dataset);
  if (is_database(guarded.path)) return stage_tables(layers, dataset, guarded, batch);
  const Format& format = format_of(guarded.path);
  if (format.needs_coordinates && dataset.drawing().empty()) {
    fail("{}: this format needs coordinates, and the network has none. Use .csv or .gpkg",
         guarded.path);
  }
  StagedFiles& staged = batch.add(guarded);
  staged.survey_later(
      [guarded, &format, &staged] { outdate_side_layers(guarded, format, staged); });
  std::vector<std::string> written;
  while (!layers.empty()) {
    const auto in_file = layers.first(format.holds_many_layers ? layers.size() : 1);
    const Layer& layer = in_file.front();
    const fs::path target =
        written.empty() ? fs::path(guarded.path) : side_file(guarded.path, layer.name);
    const LayerFile file{staged.stage(target).string(), target.string(),
                         std::string(format.driver)};
    if (format.extension == ".csv") {
      write_csv(layer, dataset, file);
    } else {
      write_with_gdal(in_file, dataset, file);
    }
    staged.survey_later([name = layer.name, file, guarded, &dataset, &format, &staged] {
      outdate_sidecars(file.name, format, staged);
      if (format.extension == ".csv" || format.extension == ".shp")
        settle_projection(name, dataset, file, guarded.inputs, staged);
    });
    if (format.extension == ".shp") warn_of_shapefile_limits(layer, file.name, warnings);
    layers = layers.subspan(in_file.size());
    written.push_back(file.name);
  }
  return written;
}

std::vector<std::string> write_layers(std::span<const Layer> layers, const Dataset& dataset,
                                      const Destination& destination,
                                      std::vector<std::string>& warnings) {
  OutputBatch batch;
  std::vector<std::string> written = stage_layers(layers, dataset, destination, warnings, batch);
  batch.commit();
  return written;
}

std::vector<std::string> write_layers(std::span<const Layer> layers, const Dataset& dataset,
                                      const Destination& destination) {
  std::vector<std::string> unheard;
  return write_layers(layers, dataset, destination, unheard);
}

}  // namespace planarflow
