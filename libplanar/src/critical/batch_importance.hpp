// Losses and gains of many roads at once, where a repair for each road would read the same long
// stretches again and again.
#pragma once

#include <optional>

#include "critical/series_roads.hpp"
#include "derived/steps.hpp"
#include "planar/what_if.hpp"

namespace planar {

struct KnownImportance {
  std::optional<Capacity> loss;
  std::optional<Capacity> gain;

  bool is_complete() const { return loss && gain; }
};

/// The same roads in a derived network.
std::vector<Road> images_of(std::span<const Road> roads, const DerivedNetwork& derived);

/// Finds the loss and the gain of each road in a long, narrow part of the network (cut_tables.hpp),
/// and the loss of each road whose whole flow passes one dart of a minimum cut. Each number that it
/// gives is exact, and the others stay unknown.
std::vector<KnownImportance> batch_importance(const Network& network, const Terminals& terminals,
                                              const Solution& solution,
                                              std::span<const Road> roads);

/// The same under turn rules, for which it splits every node and solves again. All stays unknown if
/// that network would be too large.
std::vector<KnownImportance> batch_importance(const PreparedNetwork& prepared,
                                              const TurnRules& rules, const Terminals& terminals,
                                              std::span<const Road> roads);

}  // namespace planar
