#include "questions/shared/people.hpp"

#include <cmath>

#include "core/result/words.hpp"

namespace planarflow {
OptionGroup population_options() {
  using Type = Option::Type;
  return {"Population",
          {{"population", Type::population, "FILE[@FIELD]",
            "A table with node and vehicles, or points, polygons or a raster of people",
            population_files()},
           {"vehicles", Type::number, "N", "Or spread N vehicles by the length of the streets"},
           Option{"people-per-vehicle", Type::number, "X", "For a population that counts people"}
               .by_default("1"),
           Option{"reach", Type::number, "METRES", "People farther from any street are stranded"}
               .by_default("500")}};
}

void check_population(const Arguments& arguments) {
  if (arguments.has("population") && arguments.has("vehicles"))
    fail(Fault::bad_usage, "--population and --vehicles both say who leaves. Keep one");
  if (arguments.has("people-per-vehicle") && !arguments.has("population"))
    fail(Fault::bad_usage, "--people-per-vehicle needs people. Give them with --population");
}

bool has_population(const Arguments& arguments) {
  return arguments.has("population") || arguments.has("vehicles");
}

Population population_of(const Arguments& arguments, const std::vector<TerminalSpec>& zone,
                         const Run& run) {
  if (const auto* placed = arguments.given_as<Population>("population")) return *placed;
  if (!arguments.has("population"))
    return spread_vehicles(arguments.number("vehicles").value_or(0), run.dataset, zone, run.files);
  const PopulationOptions options{.zone = zone,
                                  .people_per_vehicle = arguments.has("people-per-vehicle")
                                                            ? arguments.number("people-per-vehicle")
                                                            : std::nullopt,
                                  .reach_metres = arguments.number("reach").value_or(0),
                                  .progress = run.progress,
                                  .files = run.files};
  if (const auto* rows = arguments.given_as<TableValue>("population"))
    return read_population(rows->table, rows->field, run.dataset, options);
  return read_population(arguments.text("population"), run.dataset, options);
}

std::string whole_text(Vehicles vehicles) {
  return amount_text(to_whole_vehicles(vehicles));
}

std::string vehicles_text(const Dataset& dataset, Vehicles vehicles) {
  return counted(to_whole_vehicles(vehicles), dataset.counts_trains() ? "train" : "vehicle");
}

Json vehicles_json(Vehicles vehicles) {
  return Json::number(planar::format_capacity(vehicles, vehicle_decimals));
}

std::string population_sentence(const Dataset& dataset, const Population& population) {
  const std::string vehicles = vehicles_text(dataset, population.total());
  if (!population.people)
    return fmt::format("{}: {}.", vehicles, printable(population.description));
  return fmt::format("{}: {} people from {}, {}.", vehicles,
                     amount_text(std::llround(*population.people)),
                     printable(population.description),
                     population.people_per_vehicle == 1
                         ? "each alone (see --people-per-vehicle)"
                         : fmt::format("{} in each", population.people_per_vehicle));
}

std::string population_without_folders(const Dataset& dataset, Population population) {
  population.description.erase(0, population.description.rfind('/') + 1);
  return population_sentence(dataset, population);
}

Json population_json(const Population& population) {
  return Json::object({{"source", population.description},
                       {"people", population.people ? Json(*population.people) : Json()},
                       {"people_per_vehicle", population.people_per_vehicle},
                       {"nodes", population.homes.size()}});
}

}  // namespace planarflow
