#pragma once

#include "evacuation/timed/timetable.hpp"

namespace planar::over_time {

/// Until when a vehicle at each vertex can still reach safety on empty roads: Dijkstra's algorithm,
/// backwards in time from the sinks that are not full.
struct Escapes {
  /// The time of a vertex from which there is no escape at all.
  static constexpr Time hopeless = -2 * Timetable::far;

  /// What else is in the way. Either list may be empty.
  struct Obstacles {
    /// By arc, an interval during which it may not be entered.
    IdVector<Arc, std::pair<Time, Time>> roadblocks = {};
    /// By vertex, a time from which on it counts as lost.
    IdVector<Vertex, Time> lost_from = {};
  };

  /// Vehicles must arrive strictly before `before`, and by the timetable's deadline. An empty
  /// `is_full` has no sink full.
  Escapes(const EvacuationGraph& graph, const Timetable& timetable, Time before,
          const IdVector<Group, bool>& is_full, const Obstacles& obstacles);

  /// The darts of the sources' routes, each once.
  std::vector<DartFlow> routes(const EvacuationGraph& graph) const;

  IdVector<Vertex, Time> until;  ///< A vehicle escapes if it is there strictly before.
  IdVector<Vertex, Arc> first_arc;
};

}  // namespace planar::over_time
