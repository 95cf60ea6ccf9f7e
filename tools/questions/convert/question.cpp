
#include "core/options/input_options.hpp"
#include "core/result/json_parts.hpp"
#include "core/result/words.hpp"
#include "core/scenario/question_options.hpp"
#include "output/output_options.hpp"
#include "questions/convert/conversion.hpp"
#include "questions/registry.hpp"

namespace planarflow {
namespace {

constexpr const char* convert_examples = R"(Examples:
  planarflow convert samples/town.osm -o town.pfn
  planarflow convert samples/town.osm --profile rail -o tracks.gpkg
  planarflow convert samples/town.osm --from side:west --to side:east -o town.max)";

Result answer_convert(const Arguments& arguments, Run& run) {
  return result_of(run.dataset, convert(run.dataset, arguments.destination("output", run.files),
                                        question_of(arguments)));
}

}  // namespace

OptionGroup conversion_options(std::string help) {
  return own_output_options(output_option("output", std::move(help),
                                          written_layers({"pfn", "max", "dimacs"}),
                                          check_conversion)
                                .required());
}

Result result_of(const Dataset& dataset, const Conversion& conversion) {
  Result result{.warnings = dataset.findings.sentences(), .written = conversion.files};
  append(result.warnings, conversion.warnings);
  const Json values = Json::object({{"files", Json::strings(conversion.files)},
                                    {"network", network_json(dataset)},
                                    {"warnings", Json::strings(result.warnings)}});
  result.values = [values] { return Json(values); };
  return result;
}

QuestionType convert_row() {
  return {.name = "convert",
          .topic = QuestionType::Topic::data,
          .title = "Convert a network",
          .summary = "Write the network in another format, or prepared for instant loading",
          .groups = {input_options(), field_options(), terminal_options("Terminals, for DIMACS"),
                     conversion_options(
                         "A .pfn, .gpkg, .geojson, .fgb, .shp, .csv or .max file, or PG:...")},
          .examples = convert_examples,
          .places = QuestionType::Places::always,
          .answer = answer_convert};
}

std::string report(const Dataset& dataset, const Conversion& conversion) {
  return report(result_of(dataset, conversion), Style::json);
}

}  // namespace planarflow
