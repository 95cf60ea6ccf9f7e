#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "planarflow/dataset.hpp"

namespace planarflow {

/// In free flow.
struct TravelTimes {
  planar::IdVector<planar::Dart, double> seconds;

  /// How many edges have theirs from a time or a speed in the data, and from a speed limit. The
  /// others rest on a default.
  std::size_t from_data = 0;
  std::size_t from_limits = 0;
  std::vector<std::string> warnings;
};

/// An edge's own time, else its length over its own speed, a share of its speed limit, the speed of
/// its class, or `default_kmh`. Throws Fault::bad_input for an edge with none of them, and for a
/// time that could not be read.
TravelTimes travel_times(const Dataset& dataset, std::optional<double> default_kmh = std::nullopt);

/// The same for some edges alone, as if they were numbered in the order given.
TravelTimes travel_times(const Dataset& dataset, std::optional<double> default_kmh,
                         std::span<const planar::Edge> edges);

}  // namespace planarflow
