#pragma once

#include "evacuation/expanded_flow.hpp"

namespace planar::over_time {

/// Splits the flow into convoys, in the order of their steps at the door.
///
/// Vehicles that would drive a loop which the rules do not force on them wait instead. Without turn
/// rules, so do those that would meet on a street, and swap their journeys; then no contraflow is
/// used both ways at once. The schedule may still break a rule that the graph lacks.
Schedule convoys_of(const ExpandedFlow& flow, const Problem& problem);

/// When this many of the schedule's vehicles are safe. It must have them.
Time time_until_safe(const Schedule& schedule, Capacity vehicles);

}  // namespace planar::over_time
