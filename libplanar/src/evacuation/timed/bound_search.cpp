#include "evacuation/timed/bound_search.hpp"

#include <algorithm>

namespace planar::over_time {

Shortfall latest_shortfall(const std::function<TimedBound::Value(Time)>& bound_at, Capacity wanted,
                           Shortfall known, Time enough, Time precision, int most_tries) {
  double slope = 0;
  for (Time stride = 8 * precision; most_tries > 0 && enough - known.time > precision;
       --most_tries) {
    const Time half = (enough - known.time) / 2;
    Time advance = std::min(stride, half);
    if (slope > 0) {
      const double needed = static_cast<double>(wanted - known.bound.vehicles) / slope;
      if (needed < 2 * static_cast<double>(half))
        advance = std::max(static_cast<Time>(needed) - precision / 2, std::min(precision, half));
      if (needed >= 2 * static_cast<double>(half)) advance = half;
    }
    stride = std::min(4 * stride, max_time);
    TimedBound::Value bound = bound_at(known.time + advance);
    if (bound.vehicles >= wanted) {
      enough = known.time + advance;
      stride = max_time;
      continue;
    }
    slope =
        static_cast<double>(bound.vehicles - known.bound.vehicles) / static_cast<double>(advance);
    known = {known.time + advance, std::move(bound)};
  }
  return known;
}

}  // namespace planar::over_time
