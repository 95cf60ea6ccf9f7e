#pragma once

#include "evacuation/clocks.hpp"

namespace planar::over_time {

/// Foretells when a schedule with a given step will reach one clearance.
///
/// The steady flow behind the lower bound is the one that can least afford to wait. Its mean wait,
/// for the first step and after the arcs outside the tree, is about what the schedule will lose.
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

struct Deadline {
  Forecast forecast;
  Time time = 0;
  double margin = 0;  ///< In steps, for the waits of all other vehicles.
  /// The last vehicles of all spread over their whole step, however few they are.
  bool needs_whole_step = false;
};

/// The longest step in that range that is foretold to meet all deadlines, or else the shortest. The
/// waits jump about as the step varies, so a lucky one can be far longer than the allowed gap.
Time longest_step(std::span<const Deadline> deadlines, Time shortest, Time longest);

}  // namespace planar::over_time
