#include "core/map/crossings.hpp"
#include "core/options/input_options.hpp"
#include "output/output_options.hpp"
#include "questions/info/views.hpp"
#include "questions/registry.hpp"
#include "questions/shared/typed_outputs.hpp"

namespace planarflow {
namespace {

constexpr const char* info_examples = R"(Examples:
  planarflow info samples/town.osm -o checks.gpkg
  planarflow info samples/town.osm --places
  planarflow info samples/overpass.csv --json)";

Result answer_info(const Arguments& arguments, Run& run) {
  Overview overview = info(run.dataset);
  run.stop_if_asked();
  if (arguments.flag("hyperfaces")) overview.hyperfaces = planar::hyperfaces(run.dataset.prepared);
  Result result = keeping(std::move(overview), result_of);
  if (arguments.flag("places")) {
    const Result places = places_result(*result.dataset);
    result.values = places.values;
    result.sections = places.sections;
  }
  return result;
}

}  // namespace

Result result_of(const Overview& overview) {
  return {.dataset = &overview.dataset,
          .warnings = overview.dataset.findings.sentences(),
          .values = [&] { return values_of(overview); },
          .sections = [&] { return sections_of(overview); },
          .map = [&] { return map_of(overview); },
          .layers = layers_of(overview)};
}

QuestionType info_row() {
  const OptionGroup own{
      "Question",
      {Option::flag("places", "List the names of places that can be terminals"),
       Option::flag("hyperfaces", "Add Hochstein's hyperfaces to the report and the layers")}};
  return {.name = "info",
          .topic = QuestionType::Topic::data,
          .title = "Crossings",
          .summary = "What was read, how far from planar is it, and what is wrong with the data?",
          .groups = {own, input_options(), field_options(),
                     layer_and_map_options("findings, crossings, crossing edges and faces")},
          .examples = info_examples,
          .layers = {findings_type, assumed_type, crossings_type, crossing_edges_type, faces_type,
                     hyperfaces_type},
          .figures = {{"faces", "Faces of the planar part", {"/network/faces"}}},
          .places = QuestionType::Places::always,
          .answer = answer_info};
}

PLANARFLOW_TYPED_REPORT_AND_MAP(Overview, overview)

}  // namespace planarflow
