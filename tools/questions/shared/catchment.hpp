#pragma once

#include <optional>
#include <span>

#include "planarflow/population.hpp"
#include "questions/shared/route_search.hpp"
#include "questions/shared/vehicles_by_node.hpp"

namespace planarflow {

/// Tells whether a place of safety can be reached. A scrap of road that hangs on the rest by a
/// one-way street has a few residents of its own, so "by anyone" would be too weak a test. A place
/// is *served* if those who can reach it would fill it or are half of all, or if they are one in a
/// hundred and come from more than such a scrap.
class Catchment {
 public:
  /// The vehicles and the dataset must outlive it.
  Catchment(const Dataset& dataset, const planar::Problem& roads, const VehiclesByNode& vehicles);

  /// The vehicles that can reach a place that is not served. Nothing for one that is.
  std::optional<Vehicles> too_few_reach(std::span<const Node> nodes, std::optional<Vehicles> room);

  /// Whether a place that so many can reach is served for sure.
  bool are_enough(Vehicles vehicles, std::optional<Vehicles> room) const {
    return vehicles >= room.value_or(vehicles_.total()) || 2 * vehicles >= vehicles_.total();
  }

  bool is_served(std::span<const Node> nodes, std::optional<Vehicles> room) {
    return !nodes.empty() && !too_few_reach(nodes, room);
  }

 private:
  const Dataset& dataset_;
  const VehiclesByNode& vehicles_;
  RouteSearch search_;
};

}  // namespace planarflow
