#include "cli/command.hpp"
#include "cli/common_options.hpp"
#include "cli/console.hpp"
#include "cli/question_options.hpp"
#include "export/preflight.hpp"

namespace planarflow::cli {
namespace {

constexpr const char* matrix_examples =
    R"(The output has the columns from, to, value and error. If any pair fails, the exit status is 1.
Nodes that two zones share, as on their border, count for neither when those two are paired.

Examples:
  planarflow matrix samples/town.osm --zones samples/zones.csv --square -o matrix.csv
  planarflow matrix samples/town.osm --zones samples/zones.csv --close 'Old Bridge' -o closed.csv
  planarflow matrix samples/town.osm --pairs samples/pairs.csv -o values.csv --threads 4)";

struct Matrix {
  CommonOptions common;
  QuestionOptions asked;
  std::string zones;
  std::string zone_field;
  std::string pairs;
  bool square = false;

  MatrixSummary write(Dataset& dataset, const MatrixOptions& options) const {
    const std::vector<Zone> all = zones.empty()
                                      ? std::vector<Zone>()
                                      : read_zones(zones, dataset, {zone_field}, dataset.findings);
    common.warn(dataset.findings.sentences());
    if (square) return write_square_matrix(dataset, all, common.destination(), options);
    return write_matrix(dataset,
                        zones.empty() ? read_pairs(dataset, pairs) : all_pairs(dataset, all),
                        common.destination(), options);
  }

  int run() {
    if (zones.empty() == pairs.empty())
      fail(Fault::bad_usage, "give either --zones FILE or --pairs FILE");
    if (square && zones.empty())
      fail(Fault::bad_usage,
           "--square has zones as its rows and columns. Give them with --zones FILE");
    common.require_output();
    Question question = asked.question(common.decimal_mark());
    check_table_destination(common.destination());
    Dataset dataset = asked.read_for(question, common, Places::read);
    const MatrixSummary summary = write(dataset, {.solver = question.options.solver,
                                                  .threads = common.threads(),
                                                  .progress = common.progress(),
                                                  .given = question.given,
                                                  .changes = question.changes});
    common.warn(summary.warnings);
    print_result(report(summary, common.style()));
    common.announce_written({common.destination().path});
    if (summary.failed > 0)
      fail("{} of the pairs failed, and have the reason in their {}. The first is {}",
           summary.failed, square ? "cells" : "rows", summary.first_error);
    return exit_success;
  }
};

}  // namespace

Command matrix_command() {
  const auto state = std::make_shared<Matrix>();
  return {"matrix",
          "The capacity of many pairs",
          {{"Pairs",
            {{"--zones", &state->zones, "FILE",
              "Each zone to each other: polygons, points, or a table with a column terminal",
              layer_files()},
             {"--zone-field", &state->zone_field, "FIELD",
              "The zones' names (default: name, zone or id)"},
             {"--pairs", &state->pairs, "FILE",
              "A table with the columns from and to, each a terminal", table_files()},
             {"--square", &state->square, "", "Write a row from each zone and a column to each"},
             state->asked.junctions_option(),
             state->asked.solver_option()}},
           state->asked.what_if_group(),
           state->common.input_group(),
           state->common.fields_group(),
           state->common.output_group("The table to write (.csv)", files({"csv"}))},
          matrix_examples,
          [state] { return state->run(); }};
}

}  // namespace planarflow::cli
