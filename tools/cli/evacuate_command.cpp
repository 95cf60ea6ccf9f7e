// `evacuate` and `exits`, which take the same population.
#include <memory>

#include "cli/console.hpp"
#include "cli/question_options.hpp"

namespace planarflow::cli {
namespace {

constexpr std::string_view evacuate_examples = R"(
The time is the best case: everyone leaves at once, is perfectly guided, and no queue blocks a junction.

Examples:
  planarflow evacuate samples/town.osm --from Riverside --vehicles 4000 -o result.html
  planarflow evacuate samples/town.osm --from Riverside --vehicles 900 --to Highfield --close file:samples/flood.geojson
  planarflow evacuate samples/town.osm --population samples/people.csv --people-per-vehicle 2.2 --to class:primary
  planarflow evacuate samples/town.osm --from Riverside --vehicles 1800 --to file:samples/shelters.csv@spaces)";

constexpr std::string_view exits_examples = R"(
Example:
  planarflow exits samples/town.osm --population samples/people.csv -o exits.html)";

/// The options that say who has to leave.
class PopulationChoice {
 public:
  OptionGroup group() {
    return {"Population",
            {{"--population", &file_, "FILE[@FIELD]",
              "A table with node and vehicles, or points, polygons or a raster of people",
              population_files()},
             {"--vehicles", &vehicles_, "N", "Or spread N vehicles by the length of the streets"},
             {"--people-per-vehicle", &options_.people_per_vehicle, "X", "For people (default: 1)"},
             {"--reach", &options_.reach_metres, "METRES",
              "People farther from any street are stranded (default: 500)"}}};
  }

  bool is_given() const { return !file_.empty() || vehicles_; }

  /// Throws Fault::bad_usage, before anything is read.
  void check() const {
    if (!file_.empty() && vehicles_)
      fail(Fault::bad_usage, "--population and --vehicles both say who leaves. Keep one");
    if (options_.people_per_vehicle && file_.empty())
      fail(Fault::bad_usage, "--people-per-vehicle needs people. Give them with --population");
  }

  Population read(const Dataset& dataset, const Question& question) {
    if (file_.empty()) return spread_vehicles(vehicles_.value_or(0), dataset, question.from);
    options_.zone = question.from;
    options_.progress = question.progress;
    return read_population(file_, dataset, options_);
  }

 private:
  std::string file_;
  std::optional<double> vehicles_;
  PopulationOptions options_;
};

struct EvacuationCommand {
  CommonOptions common;
  QuestionOptions asked;
  PopulationChoice population;
  EvacuationOptions options;

  std::vector<OptionGroup> groups(OptionGroup question, const std::string& layers) {
    return {std::move(question),  population.group(),    asked.what_if_group(),
            common.input_group(), common.fields_group(), common.result_group(layers)};
  }
};

}  // namespace

Command evacuate_command() {
  const auto own = std::make_shared<EvacuationCommand>();
  const OptionGroup question{
      "Question",
      {own->asked.from_option("The zone to clear; may repeat (default: the whole population)"),
       own->asked.to_option("Safety, or a shelter with @ROOM for so many vehicles; may repeat "
                            "(default: outside the zone)"),
       own->asked.junctions_option(),
       {"--speed", &own->options.default_kmh, "KMH",
        "For edges that have no speed of their own or by class"},
       own->asked.lane_range_option(),
       {"--pockets", &own->options.pockets, "N", "How many to find (default: 10)"},
       {"--budget", &own->options.budget_megabytes, "MB",
        "The memory for closing the bounds (default: 1024)"}}};
  return {"evacuate", "How long until everyone is out, and who is last?",
          own->groups(question, "pockets, the stranded and each street's load"),
          terminal_help("holding at most LIMIT vehicles").append(evacuate_examples), [own] {
            own->population.check();
            if (!own->population.is_given())
              fail(Fault::bad_usage, "nobody leaves. Add --population FILE, or --vehicles N");
            auto [dataset, asked] = own->asked.read(own->common, Places::read);
            const Population population = own->population.read(dataset, asked);
            // The range takes two more evacuations, and with more homes each takes over a second.
            constexpr std::size_t most_homes_for_range = 1000;
            if (population.homes.size() > most_homes_for_range)
              asked.lane_range = own->asked.insists_on_lane_range();
            const Evacuation result = evacuate(dataset, asked, population, own->options);
            return own->common.deliver(result, result.dataset, result.warnings);
          }};
}

Command exits_command() {
  const auto own = std::make_shared<EvacuationCommand>();
  const OptionGroup question{
      "Question",
      {own->asked.to_option("Safety; may repeat (default: class:motorway,trunk,primary)")}};
  return {"exits", "Which neighbourhoods hang on a single road?",
          own->groups(question, "the neighbourhoods and their exits"),
          terminal_help("which counts as safety unless LIMIT is 0").append(exits_examples), [own] {
            own->population.check();
            const auto [dataset, asked] = own->asked.read(own->common, Places::read);
            std::optional<Population> population;
            if (own->population.is_given()) population = own->population.read(dataset, asked);
            const Exits result = exits(dataset, asked, population);
            return own->common.deliver(result, result.dataset, result.warnings);
          }};
}

}  // namespace planarflow::cli
