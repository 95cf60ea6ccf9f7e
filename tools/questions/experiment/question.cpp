#include "core/options/input_options.hpp"
#include "core/scenario/question_options.hpp"
#include "lab/staged_results.hpp"
#include "output/output_options.hpp"
#include "output/preflight.hpp"
#include "questions/experiment/result.hpp"
#include "questions/registry.hpp"
#include "questions/shared/families.hpp"

namespace planarflow {
namespace {

OptionGroup run_options() {
  using Type = Option::Type;
  return {"Runs",
          {Option{"solver", Type::text, "NAME[:OPTION=VALUE]", "May repeat", solver_choices()}
               .repeated(),
           Option{"family", Type::text, "FAMILY", "May repeat", family_names()}.repeated(),
           Option{"nodes", Type::text, "N[,N...]", "The sizes"}.or_letter('n').by_default(
               "1000,3000,10000"),
           Option{"crossings", Type::text, "K[,K...]", "Edges added over the plane"}
               .or_letter('k')
               .by_default("0"),
           Option{"seeds", Type::whole, "N", "Instances of each kind"}.by_default("1"),
           Option::file("file", "A network to read; may repeat", network_files()).repeated(),
           {"queries", Type::whole, "N", "So many random queries on each instance"},
           Option::choice("between", {"nodes", "areas"}, "Their terminals").by_default("nodes"),
           Option::flag("bounds", "Add the values of the planar part and of the planarization"),
           Option{"repeats", Type::whole, "N", "The quickest counts"}.by_default("3"),
           Option{"time-limit", Type::number, "SECONDS", "For one solve"}.by_default("60"),
           decimal_mark_option()}};
}

void check_plot_destination(const Destination& destination) {
  if (!destination.path.ends_with(".svg"))
    fail(Fault::bad_usage, "{}: a plot is written as .svg", destination.path);
  check_map_destination(destination);
}

OptionGroup table_and_plot_options() {
  const Values columns{{"nodes", "edges", "k", "crossings", "crossing_edges", "seconds"}};
  OptionGroup group = own_output_options(output_option("output", "One row for each run (.csv)",
                                                       files({"csv"}), check_table_destination));
  group.options.insert(
      group.options.end(),
      {output_option("plot", "A log-log plot with fitted exponents (.svg)", files({"svg"}),
                     check_plot_destination),
       Option{"x", Option::Type::text, "COLUMN", "Such as nodes, edges, k or crossings", columns}
           .by_default("nodes"),
       Option{"y", Option::Type::text, "COLUMN", "seconds, or a solver's statistic", columns}
           .by_default("seconds")});
  return group;
}

std::vector<Recipe> recipes_in(const Arguments& arguments, Findings& doubts) {
  std::vector<Recipe> recipes;
  const auto seeds = arguments.whole<std::uint64_t>("seeds");
  const auto sizes = arguments.whole_numbers("nodes", doubts);
  const auto crossings = arguments.whole_numbers("crossings", doubts);
  for (const std::string& family : arguments.texts("family")) {
    for (const std::size_t nodes : sizes) {
      for (const std::size_t k : crossings) {
        for (std::uint64_t seed = 1; seed <= seeds; ++seed)
          recipes.push_back({family, nodes, k, seed});
      }
    }
  }
  return recipes;
}

void check_runs(const Arguments& arguments) {
  const bool has_instances =
      (arguments.has("family") && arguments.whole("seeds") > 0) || arguments.has("file");
  if (!arguments.has("solver") || !has_instances)
    fail(Fault::bad_usage, "name at least one --solver, and a --family or a --file");
  if (arguments.has("between") && arguments.whole("queries") == 0)
    fail(Fault::bad_usage, "--between says what --queries draws. Add --queries N");
}

struct Measured {
  std::vector<Measurement> rows;
  std::vector<PowerLaw> laws;
};

Result answer_experiment(const Arguments& arguments, Run& run) {
  const Question question = question_of(arguments);
  const bool is_between_areas = arguments.text("between") == "areas";
  Measured measured{run_experiment(
      {.solvers = arguments.texts("solver"),
       .recipes = recipes_in(arguments, run.findings),
       .files = arguments.texts("file"),
       .read_options = {.decimal_mark = arguments.decimal_mark()},
       .from = question.from,
       .to = question.to,
       .repeats = arguments.whole("repeats"),
       .time_limit = arguments.number("time-limit").value_or(0),
       .progress = run.progress,
       .inputs = run.files,
       .queries = arguments.whole("queries"),
       .between = is_between_areas ? Experiment::Between::areas : Experiment::Between::nodes,
       .bounds = arguments.flag("bounds")})};
  const std::string x = arguments.text("x");
  const std::string y = arguments.text("y");
  measured.laws = fit_power_laws(measured.rows, x, y);
  Result result = keeping<Measured>(
      measured, [](const Measured& kept) { return result_of(kept.rows, kept.laws); });
  result.warnings = run.warnings();
  try {
    OutputBatch batch;
    if (arguments.has("output"))
      stage_measurements(measured.rows, arguments.destination("output", run.files), batch);
    if (arguments.has("plot"))
      stage_plot(measured.laws, x, y, arguments.destination("plot", run.files), batch);
    batch.commit();
  } catch (const Error& error) {
    result.failure = error;  // The measurements may have taken hours, and are still reported.
  }
  return result;
}

}  // namespace

QuestionType experiment_row() {
  return {.name = "experiment",
          .topic = QuestionType::Topic::research,
          .title = "Compare solvers",
          .summary = "Measure solvers on instances, with their values cross-checked",
          .groups = {run_options(),
                     terminal_options(
                         "Terminals (default: the instance's own, else side:west and side:east)"),
                     table_and_plot_options()},
          .examples = family_help() +
                      "\nExample:\n  planarflow experiment --solver left-first --solver dinic "
                      "--family squaregrid -n 400,1600 -k 20 --plot times.svg",
          .check = check_runs,
          .answer = answer_experiment};
}

}  // namespace planarflow
