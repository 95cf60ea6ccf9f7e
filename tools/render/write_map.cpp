#include "common/vocabulary.hpp"
#include "core/result/words.hpp"
#include "output/output_batch.hpp"
#include "output/preflight.hpp"
#include "planarflow/ask.hpp"
#include "render/drawings.hpp"
#include "render/outputs.hpp"

namespace planarflow {
namespace {

Map drawn(const Result& result) {
  if (!result.map) fail(Fault::bad_usage, "this result has no map. Write its layers instead");
  const WordsForBrief words;
  Map map = result.map();
  map.add_backdrop();
  map.brief.command = result.command;
  return map;
}

}  // namespace

std::string map_page(const Result& result) {
  return html_page(drawn(result), TileSource());
}

void stage_map(const Result& result, const Destination& destination, const MapOptions& options,
               OutputBatch& batch) {
  check_map_destination(destination);
  Map map = drawn(result);
  if (!options.title.empty()) map.brief.title = options.title;
  const bool is_figure = ascii_lowercase(destination.path).ends_with(".svg");
  const std::string text =
      is_figure ? svg_figure(map, map.names()) : html_page(map, TileSource(options));
  const Destination guarded = with_inputs_of(destination, map.dataset());
  guarded.inputs.note_all(result.inputs);
  batch.add_file(guarded, [&](OutputFile& file) { file.write(text); });
}

void write_map(const Result& result, const Destination& destination, const MapOptions& options) {
  OutputBatch batch;
  stage_map(result, destination, options, batch);
  batch.commit();
}

}  // namespace planarflow
