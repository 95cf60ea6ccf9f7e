// `generate` and `experiment`.
#include "cli/command.hpp"
#include "cli/common_options.hpp"
#include "cli/console.hpp"
#include "cli/option_values.hpp"
#include "cli/question_options.hpp"
#include "common/strings.hpp"
#include "export/preflight.hpp"
#include "planarflow/lab.hpp"

namespace planarflow::cli {
namespace {

std::string family_help() {
  std::string text = "Families:\n";
  for (const InstanceFamily& family : instance_families())
    text += fmt::format("  {:<16}{}\n", family.name, family.description);
  return text;
}

struct Generate {
  CommonOptions common;
  std::string family;
  std::uint64_t nodes = 10'000;
  std::uint64_t k = 0;
  std::uint64_t seed = 1;

  int run() const {
    common.require_output();
    check_conversion(common.destination());
    const Dataset dataset = generate({family, nodes, k, seed});
    Conversion result = convert(dataset, common.destination());
    if (!dataset.default_terminals.sources.empty() &&
        !common.destination().path.ends_with(".max") &&
        !common.destination().path.ends_with(".pfn")) {
      result.warnings.push_back(
          fmt::format("only .pfn and .max keep the terminals. They are --from node:{} --to node:{}",
                      dataset.id(dataset.default_terminals.sources.front()),
                      dataset.id(dataset.default_terminals.sinks.front())));
    }
    common.warn(result.warnings);
    if (common.style() == Style::json) print_result(report(dataset, result));
    common.announce_written(result.files);
    return exit_success;
  }
};

struct RunExperiment {
  CommonOptions common;
  QuestionOptions asked;
  Experiment experiment;
  std::vector<std::string> families;
  std::string nodes = "1000,3000,10000";
  std::string k = "0";
  int seeds = 1;
  std::string between;
  std::string plot;
  std::string x = "nodes";
  std::string y = "seconds";

  void list_recipes() {
    for (const std::string& family : families) {
      for (const std::int64_t size : whole_numbers(nodes, "--nodes")) {
        for (const std::int64_t count : whole_numbers(k, "-k")) {
          for (int seed = 1; seed <= seeds; ++seed) {
            experiment.recipes.push_back({family, static_cast<std::size_t>(size),
                                          static_cast<std::size_t>(count),
                                          static_cast<std::uint64_t>(seed)});
          }
        }
      }
    }
  }

  int run() {
    list_recipes();
    if (experiment.solvers.empty() || (experiment.recipes.empty() && experiment.files.empty())) {
      fail(Fault::bad_usage, "name at least one --solver, and a --family or a --file");
    }
    for (const std::string& file : experiment.files) common.inputs().note(file);
    if (common.has_output()) check_table_destination(common.destination());
    if (!plot.empty() && !plot.ends_with(".svg"))
      fail(Fault::bad_usage, "{}: a plot is written as .svg", plot);
    if (!plot.empty()) check_map_destination(common.destination(plot));
    experiment.inputs = common.inputs();
    experiment.read_options.decimal_mark = common.decimal_mark();
    const Question question = asked.question(common.decimal_mark());
    experiment.from = question.from;
    experiment.to = question.to;
    if (!between.empty() && experiment.queries == 0)
      fail(Fault::bad_usage, "--between says what --queries draws. Add --queries N");
    if (between == "areas") experiment.between = Experiment::Between::areas;
    experiment.progress = common.progress();

    const std::vector<Measurement> rows = run_experiment(experiment);
    const std::vector<PowerLaw> laws = fit_power_laws(rows, x, y);
    print_result(report(rows, laws, common.style()));
    if (common.has_output()) write_measurements(rows, common.destination());
    if (!plot.empty()) write_plot(laws, x, y, common.destination(plot));
    return exit_success;
  }
};

}  // namespace

Command generate_command() {
  const auto state = std::make_shared<Generate>();
  return {"generate",
          "Make an instance of a family",
          {{"Instance",
            {{"FAMILY", &state->family, "", "See below", family_names()},
             {"-n,--nodes", &state->nodes, "N", "About that many nodes (default: 10000)"},
             {"-k,--crossings", &state->k, "K", "Edges added over the plane (default: 0)"},
             {"--seed", &state->seed, "N", "The same seed gives the same instance (default: 1)"},
             state->common.decimal_mark_option()}},
           state->common.output_group("Any format of `convert`",
                                      written_layers({"pfn", "max", "dimacs"}))},
          family_help() + "\nExample:\n  planarflow generate squaregrid -n 2500 -k 20 -o grid.pfn",
          [state] { return state->run(); }};
}

Command experiment_command() {
  const auto state = std::make_shared<RunExperiment>();
  OptionGroup output = state->common.output_group("One row for each run (.csv)", files({"csv"}));
  const Values columns{{"nodes", "edges", "k", "crossings", "crossing_edges", "seconds"}};
  output.options.insert(output.options.end(),
                        {{"--plot", &state->plot, "FILE",
                          "A log-log plot with fitted exponents (.svg)", files({"svg"})},
                         {"--x", &state->x, "COLUMN",
                          "Such as nodes, edges, k or crossings (default: nodes)", columns},
                         {"--y", &state->y, "COLUMN",
                          "seconds, or a solver's statistic (default: seconds)", columns}});
  return {
      "experiment",
      "Measure solvers on instances, with their values cross-checked",
      {{"Runs",
        {{"--solver", &state->experiment.solvers, "NAME[:OPTION=VALUE]", "May repeat",
          solver_choices()},
         {"--family", &state->families, "FAMILY", "May repeat", family_names()},
         {"-n,--nodes", &state->nodes, "N[,N...]", "The sizes (default: 1000,3000,10000)"},
         {"-k,--crossings", &state->k, "K[,K...]", "Edges added over the plane (default: 0)"},
         {"--seeds", &state->seeds, "N", "Instances of each kind (default: 1)"},
         {"--file", &state->experiment.files, "FILE", "A network to read; may repeat",
          network_files()},
         {"--queries", &state->experiment.queries, "N", "So many random queries on each instance"},
         {"--between", &state->between, "nodes|areas", "Their terminals (default: nodes)",
          one_of({"nodes", "areas"})},
         {"--bounds", &state->experiment.bounds, "",
          "Add the values of the planar part and of the planarization"},
         {"--repeats", &state->experiment.repeats, "N", "The quickest counts (default: 3)"},
         {"--time-limit", &state->experiment.time_limit, "SECONDS", "For one solve (default: 60)"},
         state->common.decimal_mark_option()}},
       state->asked.terminals_group(
           "Terminals (default: the instance's own, else side:west and side:east)"),
       output},
      family_help() +
          "\nExample:\n  planarflow experiment --solver left-first --solver dinic --family "
          "squaregrid -n 400,1600 -k 20 --plot times.svg",
      [state] { return state->run(); }};
}

}  // namespace planarflow::cli
