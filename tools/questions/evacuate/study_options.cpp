#include "questions/evacuate/study_options.hpp"

#include <algorithm>

#include "core/options/input_options.hpp"
#include "core/scenario/question_options.hpp"
#include "questions/evacuate/scenario_table.hpp"
#include "questions/shared/assumptions.hpp"
#include "questions/shared/people.hpp"

namespace planarflow {
namespace {

OptionGroup evacuation_options() {
  using Type = Option::Type;
  return {
      "Question",
      {terminal_option("from",
                       "The zone to clear; may repeat. By default the whole population leaves"),
       terminal_option("to",
                       "Safety, or a shelter with @ROOM for so many vehicles; may repeat. By "
                       "default all outside the zone")
           .limited_by("room"),
       junctions_option(),
       {"speed", Type::number, "KMH", "For edges that have no speed of their own or by class"},
       Option{"pockets", Type::whole, "N", "How many pockets to find"}.by_default("10"),
       Option{"budget", Type::whole, "MB", "The memory for closing the bounds"}.by_default("1024"),
       scenarios_option()}};
}

}  // namespace

std::vector<OptionGroup> study_options(OptionGroup own, OptionGroup output) {
  return {evacuation_options(),    population_options(), plan_options(),  std::move(own),
          timed_what_if_options(), input_options(),      field_options(), std::move(output)};
}

void check_study(const Arguments& arguments) {
  arguments.has("scenarios") ? check_scenario_outputs(arguments) : check_plan(arguments);
}

std::unique_ptr<Study> study_of(const Arguments& arguments, Run& run) {
  // Other lane counts take two more evacuations, and with more homes each takes over a second.
  constexpr std::size_t most_homes_to_repeat = 1000;
  Question question = question_of(arguments, run);
  Plan plan = plan_of(arguments, question.from, run);
  std::size_t homes = 0;
  for (const Plan::Group& group : plan.groups) homes += group.population.homes.size();
  if (arguments.takes("lane-range")) {
    weigh_assumptions(question, arguments, run,
                      is_quick_to_solve(run.dataset, question) && homes <= most_homes_to_repeat);
  }
  EvacuationOptions options{arguments.number("speed"), arguments.whole("pockets"),
                            arguments.whole("budget")};
  if (run.purpose == Purpose::figures) {
    // As given facts, the changes need no second solution without them.
    std::ranges::move(std::exchange(question.changes, {}), std::back_inserter(question.given));
    options.pockets = 1;
  }
  return std::make_unique<Study>(std::move(question), std::move(plan), options, run);
}

}  // namespace planarflow
