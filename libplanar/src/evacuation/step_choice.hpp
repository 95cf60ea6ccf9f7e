#pragma once

#include "evacuation/clocks.hpp"

namespace planar::over_time {

/// Predicts when a schedule with a given time step will end.
///
/// The static flow behind the lower bound has no slack, so any wait delays the end. Its vehicles
/// wait for their first time step, and after each arc outside the tree of `Phases`. The mean of
/// those waits is about what the schedule loses against the lower bound.
class Forecast {
 public:
  /// The flow, whose value is `rate`, needs the time `least`.
  Forecast(const Phases& phases, std::span<const DartFlow> flow, double rate, Time least);

  Time time_with(Time step) const;

 private:
  const Phases& phases_;
  std::vector<std::pair<Arc, double>> shares_;
  Time least_;
};

/// A time by which a schedule should end, and the forecast of when it will.
struct Deadline {
  Forecast forecast;
  Time time = 0;
  double margin = 0;  ///< In time steps. It allows for the waits of all other vehicles.
  /// Whether the last time step counts in full. The last convoy takes a whole step to arrive,
  /// however small it is.
  bool needs_whole_step = false;
};

/// The longest step in that range that is predicted to meet all deadlines, or else the shortest.
/// The waits vary erratically with the step, so a well-chosen step can be far longer than the
/// allowed gap.
Time longest_step(std::span<const Deadline> deadlines, Time shortest, Time longest);

}  // namespace planar::over_time
