#include "render/outputs.hpp"

#include <algorithm>

#include "common/vocabulary.hpp"
#include "output/layer_writers.hpp"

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

}  // namespace

Style style_of(const Arguments& arguments) {
  return arguments.has("json") && arguments.flag("json") ? Style::json : Style::text;
}

Purpose purpose_of(const Arguments& arguments) {
  if (!map_keys(arguments).empty()) return Purpose::map;
  if (arguments.has("title"))
    fail(Fault::bad_usage, "--title is that of a map. Add -o FILE.html or -o FILE.svg");
  return style_of(arguments) == Style::text ? Purpose::report : Purpose::program;
}

std::vector<std::string> write_outputs(const Result& result, const Arguments& arguments,
                                       std::vector<std::string>& warnings) {
  if (result.layers.empty()) return result.written;
  const Words maps = map_keys(arguments);
  OutputBatch batch;
  // The maps come first, so that no database is kept waiting while they are drawn.
  for (const std::string& key : maps)
    stage_map(result, arguments.destination(key, result.inputs), {arguments.text("title")}, batch);
  std::vector<std::string> files;
  if (arguments.has("output") && std::ranges::count(maps, "output") == 0)
    files = stage_layers(result.layers, *result.dataset,
                         arguments.destination("output", result.inputs), warnings, batch);
  batch.commit();
  for (const std::string& key : maps) files.push_back(arguments.text(key));
  return files;
}

}  // namespace planarflow
