#pragma once

#include "evacuation/contracted_graph.hpp"
#include "evacuation/expanded_flow.hpp"

namespace planar::over_time {

/// Decomposes a flow in the contracted graph into convoys, in the order of the time steps in which
/// they reach a sink.
///
/// Vehicles wait instead of driving a loop, unless a turn rule forces the loop. Without turn rules,
/// opposite flows on a street cancel too: the vehicles wait and swap their journeys, so no
/// contraflow is used both ways at once. The schedule may still break a rule that the graph lacks.
Schedule convoys_of(const ExpandedFlow& flow, const ContractedGraph& contracted,
                    const Problem& problem);

/// The time by which this many of the schedule's vehicles are safe. The schedule must have that
/// many.
Time time_until_safe(const Schedule& schedule, Capacity vehicles);
/// The same for groups of vehicles, each of which arrives evenly during one step from its time on.
Time time_until_arrived(std::span<const std::pair<Time, Capacity>> arrivals, Time step,
                        Capacity vehicles);

}  // namespace planar::over_time
