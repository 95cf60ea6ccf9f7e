// Who has to leave, and from which nodes.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "planarflow/table.hpp"
#include "planarflow/terminals.hpp"

namespace planarflow {

/// In millionths, so that shares of a vehicle add up exactly.
using Vehicles = std::int64_t;
inline constexpr int vehicle_decimals = 6;
inline constexpr Vehicles one_vehicle = 1'000'000;
inline constexpr double most_vehicles = 1e9;

constexpr double to_real_vehicles(Vehicles vehicles) {
  return static_cast<double>(vehicles) / one_vehicle;
}

/// To the nearest, but any at all count as one.
constexpr std::int64_t to_whole_vehicles(Vehicles vehicles) {
  return std::max<Vehicles>((vehicles + one_vehicle / 2) / one_vehicle, vehicles > 0 ? 1 : 0);
}

/// A population on one dataset. Its `homes` and `remote` add up to all that the zone holds.
struct Population {
  struct Home {
    planar::Node node{};  ///< It stands for all parts of its node.
    Vehicles vehicles = 0;
  };
  /// People with no street near them.
  struct Remote {
    std::optional<planar::Point> position;  ///< None for what lies far beyond the network.
    Vehicles vehicles = 0;
  };

  std::string description;  ///< Where it came from.
  std::vector<Home> homes;  ///< By node.
  std::vector<Remote> remote = {};
  std::optional<double> people = std::nullopt;  ///< If the source counts people.
  double people_per_vehicle = 1;
  std::vector<std::string> warnings = {};
  bool is_placed_by_position = false;  ///< From points, areas or cells, which may be coarse.

  Vehicles total() const;
};

struct PopulationOptions {
  std::vector<TerminalSpec> zone;  ///< Only who is inside counts. Empty for everyone.
  std::optional<double> people_per_vehicle = std::nullopt;  ///< By default 1.
  double reach_metres = 500;  ///< Nobody is moved farther than this to a street.
  Progress progress = {};
  /// Receives the files that are read, also for the zone. By default the dataset's `files` does.
  std::optional<InputFiles> files = std::nullopt;
};

/// From PATH[@FIELD]: a table with a column `node`, or points, polygons or a raster, whose field is
/// a band. A point goes to the nearest street with dwellings. An area or a cell shares its people
/// among such streets inside it by their length, or else lies evenly. A street's people
/// start at its nearer end. Throws planar::Error.
Population read_population(const std::string& source, const Dataset& dataset,
                           const PopulationOptions& options = {});

/// The same from rows in the dataset's CRS. An empty field is detected.
Population read_population(const Table& rows, const std::string& field, const Dataset& dataset,
                           const PopulationOptions& options = {});

/// Over the zone's streets with dwellings, by their length. Throws planar::Error.
Population spread_vehicles(double vehicles, const Dataset& dataset,
                           const std::vector<TerminalSpec>& zone = {});
/// The same, but the zone's files join `files` and not the dataset's.
Population spread_vehicles(double vehicles, const Dataset& dataset,
                           const std::vector<TerminalSpec>& zone, const InputFiles& files);

struct PlaceName {
  std::string name;
  bool is_only_near = false;  ///< The place has no boundary, and a circle around it stood in.
};

/// For each group of homes, the name of the smallest place that holds half its vehicles, or
/// nothing. Of equal circles it is the nearest.
std::vector<PlaceName> place_names(const Dataset& dataset,
                                   std::span<const std::vector<Population::Home>> groups);

}  // namespace planarflow
