// Asking again with other lane counts, wherever the input does not state them.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/vocabulary.hpp"
#include "core/run.hpp"
#include "core/scenario/scenario.hpp"
#include "planar/problem.hpp"
#include "planarflow/answer.hpp"
#include "planarflow/assumed_lanes.hpp"

namespace planarflow {

/// A scenario's network with a lane more, or fewer, on each assumed dart.
class OtherLanes {
 public:
  /// The scenario is one of the dataset `read`, and must outlive this.
  OtherLanes(const Dataset& read, const Scenario& scenario, OneLane change);

  /// Nothing if no capacity differs.
  const std::optional<planar::PreparedNetwork>& prepared() const { return prepared_; }
  /// Adds those darts of the cut that have another capacity here, in its order, and none twice.
  void blame(std::span<const Dart> cut, std::vector<Dart>& worth_checking) const;

 private:
  const Scenario& scenario_;
  std::optional<planar::PreparedNetwork> prepared_;
};

/// What `find_range` gives. Other lanes may pass a limit that the question itself keeps, which
/// costs only the range.
template <class FindRange>
auto range_within_limits(FindRange find_range, std::vector<std::string>& warnings)
    -> std::optional<decltype(find_range())> {
  try {
    return find_range();
  } catch (const Error& error) {
    if (error.fault() != Fault::too_large) throw;
    warnings.push_back(std::string("there is no range for assumed lanes, since with others ") +
                       error.what());
    return std::nullopt;
  }
}

/// Solves the scenario's problem twice more, side by side. Only the caller's thread calls `poll`.
LaneRange lane_range(const Run& run, const Scenario& scenario, const planar::Problem& problem,
                     const planar::Solution& solution, const std::function<void()>& poll);

}  // namespace planarflow
