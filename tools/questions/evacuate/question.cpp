#include <algorithm>
#include <utility>

#include "core/scenario/question_options.hpp"
#include "output/output_options.hpp"
#include "questions/evacuate/evacuation.hpp"
#include "questions/evacuate/hazard_views.hpp"
#include "questions/evacuate/scenario_table.hpp"
#include "questions/evacuate/study_options.hpp"
#include "questions/evacuate/timing_words.hpp"
#include "questions/evacuate/views.hpp"
#include "questions/evacuate/zone_views.hpp"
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
  planarflow evacuate samples/town.osm --from Riverside --vehicles 1800 --to file:samples/shelters.csv@spaces
  planarflow evacuate samples/town.osm --from Riverside --vehicles 900 --depart rayleigh:20 --close "Old Bridge@45")";

/// The same study, with the network read again under the profile car-evacuation. That is for the
/// planning rates of the built-in profiles, if the options insist, or if the result is for people
/// and the study is quick.
std::optional<ClearanceTimes> times_at_open_road_rates(const Arguments& arguments,
                                                       const Study& study) {
  constexpr std::size_t most_homes_to_repeat = 5000;
  const Run& run = study.run;
  const bool is_quick = is_quick_to_solve(run.dataset, study.question) &&
                        study.population.homes.size() <= most_homes_to_repeat;
  if (!has_planning_rates(run.dataset) || !run.dataset.read_with_profile ||
      arguments.given_as<Population>("population") != nullptr ||
      !wants_assumptions_weighed(arguments, run, is_quick))
    return std::nullopt;
  try {
    const Dataset other = run.dataset.read_with_profile("car-evacuation");
    if (other.profile != "car-evacuation") return std::nullopt;
    Run again(other, {Purpose::figures, run.progress}, run.files);
    return evacuate(*study_of(arguments, again), nullptr).times;
  } catch (const Error& error) {
    // An input such as a pipe cannot be read twice. The report then names the profile instead.
    if (error.fault() == Fault::failed_check) throw;
    return std::nullopt;
  }
}

ScenarioFigures evacuation_figures(const Arguments& arguments, Run& run) {
  const Evacuation evacuation = evacuate(*study_of(arguments, run), nullptr);
  const ClearanceTimes& times = evacuation.times;
  const Vehicles all = evacuation.population.total();
  const auto in_table = [](Minutes minutes) {
    return fmt::format("{:.1f} to {:.1f}", std::floor(10 * minutes.at_least) / 10,
                       std::ceil(10 * minutes.at_most) / 10);
  };
  const bool can_catch = evacuation.can_catch();
  ScenarioFigures figures{
      times_members(times),
      {whole_text(all), times.stranded > 0 ? whole_text(times.stranded) : "",
       can_catch ? bounds_text(times.caught) : "", in_table(times.nine_tenths), in_table(times.all),
       times.spare ? in_table(*times.spare)
       : can_catch ? "any"
                   : ""},
      {to_real_vehicles(all), to_real_vehicles(times.stranded),
       to_real_vehicles(times.caught.at_least), to_real_vehicles(times.caught.at_most),
       times.nine_tenths.at_least, times.nine_tenths.at_most, times.all.at_least,
       times.all.at_most},
      evacuation.warnings};
  if (times.spare)
    figures.numbers.insert(figures.numbers.end(), {times.spare->at_least, times.spare->at_most});
  figures.values.insert(
      figures.values.end(),
      {{"vehicles", vehicles_json(all)}, {"verified", true}, {"narrow", times.is_narrow}});
  return figures;
}

Result answer_evacuate(const Arguments& arguments, Run& run) {
  if (arguments.has("scenarios")) {
    return answer_scenarios(
        {"evacuate",
         "Each is the best case for these rates, verified at both ends: drivers are perfectly "
         "guided, "
         "and no queue blocks a junction.\nThe times are in minutes, and of those who get out.",
         {"Vehicles", "Stranded", "Caught", "90% safe", "100% safe", "Spare"},
         {"all_vehicles", "stranded", "caught_at_least", "caught_at_most", "minutes_90_at_least",
          "minutes_90_at_most", "minutes_100_at_least", "minutes_100_at_most", "spare_at_least",
          "spare_at_most"},
         evacuation_figures},
        arguments, run);
  }
  const std::unique_ptr<Study> study = study_of(arguments, run);
  Evacuation evacuation = evacuate(*study, nullptr);
  evacuation.at_open_road_rates = times_at_open_road_rates(arguments, *study);
  return keeping(std::move(evacuation), result_of);
}

}  // namespace

Population population_of(const Dataset& dataset, const Options& options, const Context& context) {
  const Arguments arguments(question_named(registry(), "evacuate").asked_options(), options);
  check_plan(arguments);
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
          .caveat =
              "This is the best case: drivers are perfectly guided, and no queue blocks a "
              "junction. Without --depart, everyone leaves at once.",
          .groups = study_options(
              assumption_options(),
              layer_and_map_options("pockets, routes, the stranded and each street's load")),
          .examples = terminal_help("holding at most LIMIT vehicles").append(evacuate_examples),
          .layers = {pockets_type, pocket_exits_type, stranded_type, streets_type, homes_type,
                     arrivals_type, changes_type, routes_of_zones_type, closing_roads_type,
                     caught_type},
          .figures = with_assumed_times(
              {{"at_least", "Minutes for all, at least", {"/clearance/at_least"}},
               {"at_most", "Minutes for all, at most", {"/clearance/at_most"}},
               {"at_least_90", "Minutes for nine tenths, at least", {"/clearance_90/at_least"}},
               {"at_most_90", "Minutes for nine tenths, at most", {"/clearance_90/at_most"}},
               {"all_vehicles", "Vehicles", {"/vehicles"}},
               {"stranded_vehicles", "Of which stranded", {"/stranded"}},
               {"caught_at_most", "Caught, at most", {"/caught/at_most"}},
               {"spare_at_least", "Minutes to spare, at least", {"/spare/at_least"}}}),
          .places = QuestionType::Places::always,
          .check = check_study,
          .answer = answer_evacuate};
}

PLANARFLOW_TYPED_REPORT_AND_MAP(Evacuation, evacuation)

}  // namespace planarflow
