// The turns that no train can make.
#pragma once

#include <cstddef>
#include <vector>

#include "common/vocabulary.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {

struct TrackRules {
  /// The most by which a heading changes where three or more tracks meet, and where two do.
  double degrees_at_a_switch = 60;
  double degrees_between_two = 120;
  bool keeps_gauge = true;
};

/// Those turns, and at how many nodes each rule forbids any.
struct TrackTurns {
  std::vector<planar::Turn> forbidden;
  std::size_t switches = 0;
  std::size_t sharp_joints = 0;
  std::size_t breaks_of_gauge = 0;
};

/// A node at one of `on_left_out_tracks` has a further track. Two one-way edges that run opposite
/// ways along one line count as one track, and nothing turns back from one onto the other. Without
/// coordinates, only the gauges count.
TrackTurns track_turns(const Dataset& dataset, const TrackRules& rules,
                       std::vector<Point> on_left_out_tracks);

}  // namespace planarflow
