#pragma once

#include "evacuation/evacuation_graph.hpp"

namespace planar::over_time {

struct LowerBound {
  Time time = 0;
  CutOverTime blockade;
  std::vector<DartFlow> routes = {};          ///< The steady flow that takes all this time.
  double rate = 0;                            ///< Its value. A path without a limit carries 1.
  std::vector<DartFlow> reserve_routes = {};  ///< The one that `spare` more vehicles would take.
};

/// The time that the suspect's held sources need on their own, with its full sinks closed, to send
/// `owed` vehicles. The suspect's roadblocks are not looked at.
///
/// The most that they can send by time T is the value of a steady flow times T, less its cost in
/// travel time, for the best such flow (Ford and Fulkerson, Operations Research 6(3), 1958). The
/// greatest such time over all suspects is the clearance time itself (Klinz's criterion, in Hoppe
/// and Tardos). Throws Fault::too_large past `max_time`.
LowerBound time_to_send(const EvacuationGraph& graph, const CutOverTime& terminal_cut,
                        Capacity demand, Time period, Capacity reserve = 0);

}  // namespace planar::over_time
