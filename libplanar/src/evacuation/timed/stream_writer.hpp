// From a preflow in time steps to the flow over time that proves a bound.
#pragma once

#include "evacuation/timed/time_steps.hpp"

namespace planar::over_time {

/// `flow` has the vehicles on each arc by the step at its tail. Those who are not safe before the
/// step `horizon` stay at home instead. Without turn rules, vehicles that would pass each other on
/// a street wait and swap their journeys. A sink beyond the problem's own stands for being out of
/// danger.
FlowOverTime streams_of(const TimeSteps& steps, Series<Arc> flow, int horizon,
                        const Problem& roads);

/// The vehicles that leave each source, and those that take each dart.
GroupAmounts vehicles_by_source(const FlowOverTime& flow, std::size_t source_count);
std::vector<DartFlow> vehicles_by_dart(const FlowOverTime& flow);

/// The time by which this many of the flow's vehicles are safe. The flow must have that many.
Time time_until_safe(const FlowOverTime& flow, const IdVector<Dart, Time>& travel_times,
                     Capacity vehicles);

}  // namespace planar::over_time
