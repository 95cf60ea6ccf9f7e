#pragma once

#include "evacuation/evacuation_graph.hpp"

namespace planar::over_time {

/// A lower bound on a clearance time, its certificate, and the static flow from which it came.
struct LowerBound {
  Time time = 0;
  CutOverTime blockade;
  std::vector<DartFlow> routes = {};          ///< The static flow that needs this time.
  double rate = 0;                            ///< Its value. A path without a limit carries 1.
  std::vector<DartFlow> reserve_routes = {};  ///< The static flow for `reserve` more vehicles.
};

/// How many of the `wanted` vehicles the held sources must send to sinks that are not full.
Capacity demand_of(const CutOverTime& terminal_cut, const GroupAmounts& vehicles,
                   const GroupAmounts& rooms, Capacity wanted);

/// The time that the held sources of a terminal cut need to send `demand` vehicles, if no other
/// source sends any and the full sinks are closed.
///
/// A static flow that is repeated until time T sends its value times T, less its cost in travel
/// time, and the best such flow is optimal (Ford and Fulkerson, Operations Research 6(3), 1958).
/// The greatest such time over all terminal cuts is the clearance time itself (Klinz's criterion,
/// in Hoppe and Tardos). Throws Fault::too_large past `max_time`.
LowerBound time_to_send(const EvacuationGraph& graph, const CutOverTime& terminal_cut,
                        Capacity demand, Time period, Capacity reserve = 0);

/// The static flow that sends most from the held sources if it is repeated until a deadline.
struct RepeatedFlow {
  std::vector<DartFlow> routes;
  /// No vehicle that avoids the flow's roadblocks is at a vertex sooner.
  IdVector<Vertex, Time> distances;
};

/// It leaves out the sink arcs that a path without a limit reaches in time.
RepeatedFlow most_sent_by(const EvacuationGraph& graph, const CutOverTime& terminal_cut,
                          Time deadline);

}  // namespace planar::over_time
