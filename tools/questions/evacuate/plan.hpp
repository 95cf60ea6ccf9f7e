// Who leaves when, and what threatens them, as the options say it.
#pragma once

#include "core/options/arguments.hpp"
#include "core/run.hpp"
#include "planarflow/timing.hpp"

namespace planarflow {

/// The changes that begin at a minute are not here, but among those of the question.
struct Plan {
  struct Group {
    std::string name;
    Population population;
    Departures departures = {};
    /// Those of its kind who leave unasked. They live outside the zone.
    std::vector<Population::Home> shadow = {};
  };
  struct Order {
    TerminalSpec where;
    double minute = 0;
  };

  std::vector<Group> groups;
  std::vector<Order> orders = {};
  std::string hazard = {};
  double hazard_reach = 0;
  std::optional<double> deadline = std::nullopt;
  std::optional<double> clock = std::nullopt;  ///< Minute 0, in minutes from midnight.
  bool has_shadow = false;
};

OptionGroup plan_options();
/// Throws all that is wrong with those options and the population's, as far as it shows without the
/// data.
void check_plan(const Arguments& arguments);
/// Reads the people and their curves. `zone` is empty for everyone.
Plan plan_of(const Arguments& arguments, const std::vector<TerminalSpec>& zone, Run& run);

/// As `TypedTime::after`, with a finding for minutes that could be a clock time.
double minute_of(const TypedTime& time, std::optional<double> clock, Findings& findings);

/// A path in a table is looked for beside that table first. It may end in @FIELD.
std::string path_beside(const std::string& table, const std::string& cell);

}  // namespace planarflow
