#include "render/outputs.hpp"

#include <algorithm>

#include "common/vocabulary.hpp"
#include "output/layer_writers.hpp"
#include "render/page/tiles.hpp"

namespace planarflow {
namespace {

/// The keys of the options that name a map.
Words map_keys(const Arguments& arguments) {
  Words keys;
  if (!arguments.takes("map")) return keys;
  if (names_a_map(arguments.text("output"))) keys.emplace_back("output");
  if (arguments.has("map") && arguments.text("map") != arguments.text("output"))
    keys.emplace_back("map");
  return keys;
}

MapOptions map_options_of(const Arguments& arguments) {
  return {arguments.text("title"), arguments.text("tiles"), arguments.text("tiles-credit")};
}

std::vector<std::string> stage_data(const Result& result, const Destination& destination,
                                    std::vector<std::string>& warnings, OutputBatch& batch) {
  for (const auto& [extension, stage] : result.exports) {
    if (ascii_lowercase(destination.path).ends_with(extension))
      return stage(with_inputs_of(destination, *result.dataset), batch, warnings);
  }
  if (result.layers.empty() && !result.exports.empty())
    fail(Fault::bad_usage, "{}: this is written as {}", destination.path,
         result.exports.begin()->first);
  return stage_layers(result.layers, *result.dataset, destination, warnings, batch);
}

}  // namespace

Style style_of(const Arguments& arguments) {
  return arguments.has("json") && arguments.flag("json") ? Style::json : Style::text;
}

Purpose purpose_of(const Arguments& arguments) {
  if (!map_keys(arguments).empty()) {
    const TileSource checked_before_the_work(map_options_of(arguments));
    return Purpose::map;
  }
  for (const char* key : {"title", "tiles", "tiles-credit"}) {
    if (arguments.has(key))
      fail(Fault::bad_usage, "--{} is that of a map. Add -o FILE.html or -o FILE.svg", key);
  }
  return style_of(arguments) == Style::text ? Purpose::report : Purpose::program;
}

std::vector<std::string> write_data(const Result& result, const Destination& destination,
                                    std::vector<std::string>& warnings) {
  OutputBatch batch;
  std::vector<std::string> files = stage_data(result, destination, warnings, batch);
  batch.commit();
  return files;
}

std::vector<std::string> write_outputs(const Result& result, const Arguments& arguments,
                                       std::vector<std::string>& warnings) {
  if (result.layers.empty() && result.exports.empty()) return result.written;
  const Words maps = map_keys(arguments);
  OutputBatch batch;
  // The maps come first, so that no database is kept waiting while they are drawn.
  for (const std::string& key : maps)
    stage_map(result, arguments.destination(key, result.inputs), map_options_of(arguments), batch);
  std::vector<std::string> files;
  if (arguments.has("output") && std::ranges::count(maps, "output") == 0)
    files = stage_data(result, arguments.destination("output", result.inputs), warnings, batch);
  batch.commit();
  for (const std::string& key : maps) files.push_back(arguments.text(key));
  return files;
}

}  // namespace planarflow
