#pragma once

#include "planar/evacuation.hpp"
#include "planarflow/evacuation.hpp"

namespace planarflow {

/// The library's times are in microseconds.
inline constexpr planar::Time one_second = 1'000'000;
inline constexpr planar::Time one_minute = 60 * one_second;

inline double in_minutes(planar::Time time) {
  return static_cast<double>(time) / one_minute;
}

/// Adds up the convoys for the evacuation's homes, streets, sinks and curve. The homes and sinks
/// are those of the schedule, and nobody counts as stranded yet.
void follow_schedule(const planar::Schedule& schedule, Evacuation& evacuation);

}  // namespace planarflow
