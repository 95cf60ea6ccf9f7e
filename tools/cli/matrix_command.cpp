#include "cli/command.hpp"
#include "cli/common_options.hpp"
#include "cli/console.hpp"
#include "export/preflight.hpp"
#include "planar/solvers.hpp"

namespace planarflow::cli {
namespace {

constexpr const char* matrix_examples =
    R"(The output has the columns from, to, value and error. If any pair fails, the exit status is 1.

Examples:
  planarflow matrix city.pfn --zones districts.gpkg -o matrix.csv
  planarflow matrix city.pfn --pairs pairs.csv -o values.csv --threads 4)";

struct Matrix {
  CommonOptions common;
  std::string zones;
  std::string zone_field;
  std::string pairs;
  std::string solver = "auto";

  int run() {
    if (zones.empty() == pairs.empty())
      fail(Fault::bad_usage, "give either --zones FILE or --pairs FILE");
    common.require_output();
    planar::check_solver_choice(solver);
    check_table_destination(common.destination());
    Dataset dataset = common.read(Places::read);
    const PairSource source =
        pairs.empty()
            ? all_pairs(dataset, read_zones(zones, dataset, {zone_field}, dataset.findings))
            : read_pairs(dataset, pairs);
    common.warn(dataset.findings.sentences());
    const MatrixSummary summary = write_matrix(dataset, source, common.destination(),
                                               {solver, common.threads(), common.progress()});
    common.warn(summary.warnings);
    print_result(report(summary, common.style()));
    common.announce_written({common.destination().path});
    if (summary.failed > 0)
      fail("{} of the pairs failed, and have the reason in their rows. The first is {}",
           summary.failed, summary.first_error);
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
              "Each zone to each other: polygons, points, or a table with a column terminal"},
             {"--zone-field", &state->zone_field, "FIELD",
              "The zones' names (default: name, zone or id)"},
             {"--pairs", &state->pairs, "FILE",
              "A table with the columns from and to, each a terminal"},
             {"--solver", &state->solver, "NAME[:OPTION=VALUE]",
              "One of `planarflow solvers` (default: auto)"}}},
           state->common.input_group(),
           state->common.fields_group(),
           state->common.output_group("The table to write (.csv)")},
          matrix_examples,
          [state] { return state->run(); }};
}

}  // namespace planarflow::cli
