#include "core/scenario/question_options.hpp"
#include "output/output_options.hpp"
#include "questions/evacuate/hazard_views.hpp"
#include "questions/evacuate/scenario_table.hpp"
#include "questions/evacuate/study_options.hpp"
#include "questions/evacuate/views.hpp"
#include "questions/registry.hpp"
#include "questions/shared/minutes.hpp"
#include "questions/simulate/simulated.hpp"
#include "questions/simulate/sumo.hpp"

namespace planarflow {
namespace {

constexpr std::string_view sumo_extension = ".sumocfg";
constexpr std::string_view simulate_caveat =
    "This is a simulation of queues, and no proof. The best case beside it is proved.";

constexpr std::string_view simulate_examples = R"(
Examples:
  planarflow simulate samples/town.osm --from Riverside --vehicles 4000 -o result.html
  planarflow simulate samples/town.osm --from Riverside --vehicles 2000 --depart rayleigh:20 --informed 0.2 --runs 10
  planarflow simulate samples/town.osm --from Riverside --vehicles 2000 -o town.sumocfg)";

OptionGroup driver_options() {
  using Type = Option::Type;
  return {"Drivers",
          {Option{"informed", Type::number, "SHARE",
                  "Those who choose again as they go, by the present delays"}
               .by_default("0.5"),
           Option{"seed", Type::whole, "N", "Of all that is left to chance"}.by_default("1"),
           Option{"runs", Type::whole, "N",
                  "So many runs, with the seeds from that on, give the spread"}
               .by_default("1")
               .up_to(1000)}};
}

void check_simulation_destination(const Destination& destination) {
  if (ascii_lowercase(destination.path).ends_with(sumo_extension)) {
    const StagedFiles trial(destination);
  } else {
    check_layers_or_map(destination);
  }
}

OptionGroup simulation_outputs() {
  OptionGroup group =
      layer_and_map_options("the scenario for SUMO (.sumocfg), or traffic, queues and exits");
  Option& output = *std::ranges::find(group.options, "output", &Option::key);
  output.values.extensions.emplace_back(sumo_extension.substr(1));
  output.check_destination = check_simulation_destination;
  return group;
}

Drivers drivers_of(const Arguments& arguments) {
  const Drivers drivers{*arguments.number("informed"), arguments.whole<std::uint64_t>("seed"),
                        arguments.whole("runs")};
  if (!(drivers.informed >= 0 && drivers.informed <= 1))
    fail(Fault::bad_usage, "--informed takes a share from 0 to 1, such as 0.3");
  if (drivers.runs == 0) fail(Fault::bad_usage, "--runs takes a whole number above 0");
  return drivers;
}

void check_simulation(const Arguments& arguments) {
  check_study(arguments);
  drivers_of(arguments);
}

Simulated simulation_of(const Arguments& arguments, Run& run) {
  const std::unique_ptr<Study> study = study_of(arguments, run);
  Simulated simulated = simulate(*study, drivers_of(arguments));
  if (const std::int64_t locked = simulated.outcome().gridlocked; locked > 0) {
    simulated.best.warnings.push_back(fmt::format(
        "{} vehicles end in gridlock, and are left out of the times. See where it lies, and try "
        "--runs 10 to tell whether it is chance",
        locked));
  }
  return simulated;
}

ScenarioFigures simulation_figures(const Arguments& arguments, Run& run) {
  const Simulated simulated = simulation_of(arguments, run);
  const Simulated::Outcome& outcome = simulated.outcome();
  const ClearanceTimes& best = simulated.best.times;
  const auto unless_none = [](std::int64_t count) {
    return count > 0 ? std::to_string(count) : "";
  };
  const auto if_any_can = [&](std::int64_t caught) {
    return simulated.best.can_catch() ? std::to_string(caught) : "";
  };
  const auto whole = [](double minutes) { return fmt::format("{:.0f}", minutes); };
  const auto real = [](std::int64_t count) { return static_cast<double>(count); };
  ScenarioFigures figures{
      outcome_members(outcome),
      {std::to_string(outcome.vehicles()), unless_none(outcome.stranded),
       if_any_can(outcome.caught), unless_none(outcome.gridlocked), whole(outcome.minutes_90),
       whole(outcome.minutes), if_any_can(best.caught.at_least / one_vehicle),
       whole(best.nine_tenths.at_least), whole(best.all.at_least)},
      {real(outcome.vehicles()), real(outcome.stranded), real(outcome.caught),
       real(outcome.gridlocked), to_hundredths(outcome.minutes_90), to_hundredths(outcome.minutes),
       best.nine_tenths.at_least, best.all.at_least, to_real_vehicles(best.caught.at_least)},
      simulated.best.warnings};
  figures.values.insert(figures.values.end(), {{"spread", spread_json(simulated)},
                                               {"best_case", Json::object(times_members(best))}});
  return figures;
}

Result simulation_result(const Simulated& simulated) {
  Result result{.dataset = &simulated.dataset(),
                .warnings = simulated.best.warnings,
                .values = [&] { return values_of(simulated); },
                .sections = [&] { return sections_of(simulated); },
                .map = [&] { return map_of(simulated); },
                .layers = {traffic_layer(simulated), queues_layer(simulated),
                           used_exits_layer(simulated), losses_layer(simulated)},
                .basis = std::make_shared<const Result>(result_of(simulated.best))};
  if (simulated.best.can_catch())
    result.layers.push_back(closures_layer(simulated.dataset(), *simulated.best.timing));
  result.exports[std::string(sumo_extension)] = std::bind_front(stage_sumo, std::cref(simulated));
  return result;
}

Result answer_simulate(const Arguments& arguments, Run& run) {
  if (!arguments.has("scenarios")) return keeping(simulation_of(arguments, run), simulation_result);
  return answer_scenarios(
      {"simulate",
       "Each is a simulation with its first seed, beside the least time that is proved for perfect "
       "guidance.\nThe times are in minutes, and of those who get out.",
       {"Vehicles", "Stranded", "Caught", "Gridlocked", "90% safe", "100% safe", "Caught at best",
        "90% at best", "100% at best"},
       {"all_vehicles", "stranded", "caught", "gridlocked", "minutes_90", "minutes_100",
        "best_minutes_90", "best_minutes_100", "best_caught"},
       simulation_figures},
      arguments, run);
}

}  // namespace

QuestionType simulate_row() {
  return {
      .name = "simulate",
      .title = "Simulated evacuation",
      .summary = "How long does it take when drivers find their own way, and queues spill back?",
      .caveat = std::string(simulate_caveat),
      .groups = study_options(driver_options(), simulation_outputs()),
      .examples = terminal_help("holding at most LIMIT vehicles").append(simulate_examples),
      .layers = {traffic_type, queues_type, used_exits_type, losses_type, closing_roads_type},
      .figures = {{"minutes", "Minutes for all who get out", {"/minutes"}},
                  {"minutes_90", "Minutes for nine tenths of them", {"/minutes_90"}},
                  {"safe", "Safe", {"/safe"}},
                  {"caught", "Caught", {"/caught"}},
                  {"gridlocked", "In gridlock", {"/gridlocked"}},
                  {"best_case",
                   "Minutes for all in the best case, at least",
                   {"/best_case/clearance/at_least"}}},
      .places = QuestionType::Places::always,
      .check = check_simulation,
      .answer = answer_simulate};
}

}  // namespace planarflow
