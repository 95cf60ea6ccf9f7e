#pragma once

#include "evacuation/timed/timed_bound.hpp"

namespace planar::over_time {

/// A time that is proved too short: the bound for it has fewer vehicles than are wanted.
struct Shortfall {
  Time time = 0;
  TimedBound::Value bound;
};

/// Moves a shortfall later, for a bound that grows with the time. It stops within `precision` of a
/// time that is enough, as `enough` is, or after so many tries. Only the times that fall short tell
/// the slope, as a bound never exceeds all vehicles. So it takes secant steps from below, and
/// halves the interval after one that goes too far.
Shortfall latest_shortfall(const std::function<TimedBound::Value(Time)>& bound_at, Capacity wanted,
                           Shortfall known, Time enough, Time precision, int most_tries);

}  // namespace planar::over_time
