#include "cli/command.hpp"
#include "cli/common_options.hpp"
#include "cli/console.hpp"
#include "cli/question_options.hpp"
#include "export/preflight.hpp"
#include "planarflow/convert.hpp"

namespace planarflow::cli {
namespace {

constexpr const char* convert_examples = R"(Examples:
  planarflow convert samples/town.osm -o town.pfn
  planarflow convert samples/town.osm --profile rail -o tracks.gpkg
  planarflow convert samples/town.osm --from side:west --to side:east -o town.max)";

struct Convert {
  CommonOptions common;
  QuestionOptions asked;

  int run() {
    common.require_output();
    const Question question = asked.question(common.decimal_mark());
    check_conversion(common.destination());
    const Dataset dataset = common.read(Places::read);
    const Conversion result = convert(dataset, common.destination(), question);
    common.warn(dataset.findings.sentences());
    common.warn(result.warnings);
    if (common.style() == Style::json) print_result(report(dataset, result));
    common.announce_written(result.files);
    return exit_success;
  }
};

}  // namespace

Command convert_command() {
  const auto state = std::make_shared<Convert>();
  return {"convert",
          "Write the network in another format, or prepared for instant loading",
          {state->common.input_group(), state->common.fields_group(),
           state->asked.terminals_group("Terminals, for DIMACS"),
           state->common.output_group(
               "A .pfn, .gpkg, .geojson, .fgb, .shp, .csv or .max file, or PG:...",
               written_layers({"pfn", "max", "dimacs"}))},
          convert_examples,
          [state] { return state->run(); }};
}

}  // namespace planarflow::cli
