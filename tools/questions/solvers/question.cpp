#include "core/result/json.hpp"
#include "core/result/sections.hpp"
#include "output/output_options.hpp"
#include "planar/solvers.hpp"
#include "questions/registry.hpp"

namespace planarflow {
namespace {

Json solver_option_json(const planar::SolverOption& option) {
  return Json::object({{"name", option.name},
                       {"default", option.default_value},
                       {"choices", Json::array({option.choices.begin(), option.choices.end()})},
                       {"meaning", option.meaning}});
}

Json solver_json(const planar::SolverInfo& solver) {
  return Json::object({{"name", solver.name},
                       {"requirement", describe(solver.requirement)},
                       {"bound", solver.bound},
                       {"publication", solver.publication},
                       {"use", solver.use},
                       {"options", Json::array(solver.options, solver_option_json)}});
}

Section solver_section(const planar::SolverInfo& solver) {
  TextTable table({{}, {}});
  table.add_row({"needs", describe(solver.requirement)});
  table.add_row({"time", solver.bound});
  if (!solver.publication.empty()) table.add_row({"from", solver.publication});
  for (const auto& [name, default_value, choices, meaning] : solver.options) {
    table.add_row(
        {"option", fmt::format("{}={} (default {}): {}", name,
                               choices.empty() ? "N" : fmt::to_string(fmt::join(choices, "|")),
                               default_value, meaning)});
  }
  return Section{fmt::format("{}: {}", solver.name, solver.use)}.show(std::move(table));
}

Sections solver_sections() {
  Sections sections;
  for (const planar::SolverInfo& solver : planar::solvers())
    sections.push_back(solver_section(solver));
  return sections;
}

Result solvers_result() {
  return {.values =
              [] {
                return Json::object({{"solvers", Json::array(planar::solvers(), solver_json)}});
              },
          .sections = solver_sections};
}

Result answer_solvers(const Arguments& arguments, Run& /*run*/) {
  return arguments.flag("markdown") ? plain_text(solver_table()) : solvers_result();
}

}  // namespace

std::string solver_table() {
  std::string text =
      "| Solver | Needs | Time | Publication | When to use it |\n|---|---|---|---|---|\n";
  for (const planar::SolverInfo& solver : planar::solvers()) {
    text += fmt::format("| `{}` | {} | {} | {} | {} |\n", solver.name, describe(solver.requirement),
                        solver.bound, solver.publication, solver.use);
  }
  return text;
}

QuestionType solvers_row() {
  return {.name = "solvers",
          .topic = QuestionType::Topic::research,
          .title = "Solvers",
          .summary = "List the algorithms, with their requirements and bounds",
          .groups = {{"Output", {json_option(), Option::flag("markdown", "Print one table")}}},
          .examples = "Choose one with `planarflow solve --solver NAME[:OPTION=VALUE,...]`.",
          .answer = answer_solvers};
}

std::string report_solvers(Style style) {
  return report(solvers_result(), style);
}

}  // namespace planarflow
