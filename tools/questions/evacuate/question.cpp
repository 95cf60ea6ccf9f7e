#include <algorithm>
#include <utility>

#include "core/options/input_options.hpp"
#include "core/scenario/question_options.hpp"
#include "output/output_options.hpp"
#include "questions/evacuate/evacuation.hpp"
#include "questions/evacuate/views.hpp"
#include "questions/registry.hpp"
#include "questions/shared/assumptions.hpp"
#include "questions/shared/people.hpp"
#include "questions/shared/typed_outputs.hpp"

namespace planarflow {
namespace {

constexpr std::string_view evacuate_examples = R"(
Examples:
  planarflow evacuate samples/town.osm --from Riverside --vehicles 4000 -o result.html
  planarflow evacuate samples/town.osm --from Riverside --vehicles 900 --to Highfield --close file:samples/flood.geojson
  planarflow evacuate samples/town.osm --population samples/people.csv --people-per-vehicle 2.2 --to class:primary
  planarflow evacuate samples/town.osm --from Riverside --vehicles 1800 --to file:samples/shelters.csv@spaces)";

OptionGroup evacuation_options() {
  using Type = Option::Type;
  return {"Question",
          {terminal_option("from",
                           "The zone to clear; may repeat. By default the whole population leaves"),
           terminal_option("to",
                           "Safety, or a shelter with @ROOM for so many vehicles; may repeat. By "
                           "default all outside the zone")
               .limited_by("room"),
           junctions_option(),
           {"speed", Type::number, "KMH", "For edges that have no speed of their own or by class"},
           Option{"pockets", Type::whole, "N", "How many pockets to find"}.by_default("10"),
           Option{"budget", Type::whole, "MB", "The memory for closing the bounds"}.by_default(
               "1024")}};
}

void check_somebody_leaves(const Arguments& arguments) {
  check_population(arguments);
  if (!has_population(arguments))
    fail(Fault::bad_usage, "nobody leaves. Add --population FILE, or --vehicles N");
}

Result answer_evacuate(const Arguments& arguments, Run& run) {
  // Other lane counts take two more evacuations, and with more homes each takes over a second.
  constexpr std::size_t most_homes_to_repeat = 1000;
  Question question = question_of(arguments, run);
  const Population population = population_of(arguments, question.from, run);
  weigh_assumptions(
      question, arguments, run,
      is_quick_to_solve(run.dataset, question) && population.homes.size() <= most_homes_to_repeat);
  EvacuationOptions options{arguments.number("speed"), arguments.whole("pockets"),
                            arguments.whole("budget")};
  if (run.purpose == Purpose::figures) {
    // As given facts, the changes need no second solution without them.
    std::ranges::move(std::exchange(question.changes, {}), std::back_inserter(question.given));
    options.pockets = 1;
  }
  return keeping(evacuate(question, population, options, run), result_of);
}

}  // namespace

Population population_of(const Dataset& dataset, const Options& options, const Context& context) {
  const Arguments arguments(question_named(registry(), "evacuate").asked_options(), options);
  check_somebody_leaves(arguments);
  return population_of(arguments, question_of(arguments).from, Run(dataset, context, {}));
}

Result result_of(const Evacuation& evacuation) {
  return {.dataset = &evacuation.dataset,
          .warnings = evacuation.warnings,
          .values = [&] { return values_of(evacuation); },
          .sections = [&] { return sections_of(evacuation); },
          .map = [&] { return map_of(evacuation); },
          .layers = layers_of(evacuation)};
}

QuestionType evacuate_row() {
  return {.name = "evacuate",
          .title = "Evacuation time",
          .summary = "How long until everyone is out, and who is last?",
          .caveat = std::string(best_case_sentence),
          .groups = {evacuation_options(), population_options(), assumption_options(),
                     what_if_options(), input_options(), field_options(),
                     layer_and_map_options("pockets, the stranded and each street's load")},
          .examples = terminal_help("holding at most LIMIT vehicles").append(evacuate_examples),
          .layers = {pockets_type, pocket_exits_type, stranded_type, streets_type, homes_type,
                     arrivals_type, changes_type},
          .figures = with_assumed_times(
              {{"at_least", "Minutes for all, at least", {"/clearance/at_least"}},
               {"at_most", "Minutes for all, at most", {"/clearance/at_most"}},
               {"at_least_90", "Minutes for nine tenths, at least", {"/clearance_90/at_least"}},
               {"at_most_90", "Minutes for nine tenths, at most", {"/clearance_90/at_most"}},
               {"all_vehicles", "Vehicles", {"/vehicles"}},
               {"stranded_vehicles", "Of which stranded", {"/stranded"}}}),
          .places = QuestionType::Places::always,
          .check = check_somebody_leaves,
          .answer = answer_evacuate};
}

PLANARFLOW_TYPED_REPORT_AND_MAP(Evacuation, evacuation)

}  // namespace planarflow
