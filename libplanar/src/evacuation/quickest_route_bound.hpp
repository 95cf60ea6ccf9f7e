#pragma once

#include "evacuation/evacuation_graph.hpp"

namespace planar::over_time {

/// The time that is enough if everyone takes the quickest route. It is a loose upper bound, but
/// costs only one pass over a tree. Progress reports use it for the vehicles that the schedule has
/// not moved yet.
class QuickestRouteBound {
 public:
  QuickestRouteBound(const EvacuationGraph& graph, Time period);

  /// The time for `wanted` more vehicles. Each source sends at a steady rate in proportion to its
  /// vehicles, such that the busiest arc is just saturated. Returns `max_time` if that could
  /// overfill a sink.
  Time time_for(Capacity wanted, const GroupAmounts& vehicles, const GroupAmounts& rooms) const;

 private:
  const EvacuationGraph& graph_;
  Time period_;
  std::vector<Arc> tree_;  // Each after those that lead to it.
  IdVector<Vertex, Time> to_safety_;
};

}  // namespace planar::over_time
