// One question in many scenarios, each a row of a file, with all answers in one table.
#pragma once

#include <optional>

#include "core/registry.hpp"
#include "core/result/json.hpp"

namespace planarflow {

/// The main figures of one scenario.
struct ScenarioFigures {
  Json::Members values;
  std::vector<std::string> cells;                   ///< For people.
  std::vector<std::optional<double>> numbers = {};  ///< For a spreadsheet.
  std::vector<std::string> warnings = {};
};

struct ScenarioQuestion {
  std::string_view name;
  std::string_view caveat;
  Words headings;  ///< Of the cells.
  Words columns;   ///< Of the numbers.
  ScenarioFigures (*answer)(const Arguments&, Run&) = nullptr;
};

Option scenarios_option();
/// Throws for an output that a table of scenarios cannot be written to.
void check_scenario_outputs(const Arguments& arguments);

/// Answers each row of the option `scenarios`, on all cores. Its cells replace the options of the
/// same names. A row that fails has its error, and makes the result a failure.
Result answer_scenarios(const ScenarioQuestion& question, const Arguments& arguments, Run& run);

}  // namespace planarflow
