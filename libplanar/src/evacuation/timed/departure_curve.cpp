#include <algorithm>

#include "network/overflow.hpp"
#include "planar/timed_evacuation.hpp"

namespace planar {

Capacity DepartureCurve::ready_before(Time time, Capacity vehicles, Rounded rounded) const {
  const auto next = std::ranges::lower_bound(points, time, {}, &Point::time);
  if (next == points.begin()) return 0;
  if (next == points.end()) return vehicles;
  const auto divided = [rounded](WideCapacity amount, std::int64_t by) {
    return static_cast<std::int64_t>((amount + (rounded == Rounded::up ? by - 1 : 0)) / by);
  };
  const Point last = *std::prev(next);
  const std::int64_t share =
      last.share +
      divided(WideCapacity{next->share - last.share} * (time - last.time), next->time - last.time);
  return divided(WideCapacity{vehicles} * share, everyone);
}

Time DepartureCurve::time_beyond(std::int64_t share) const {
  const auto next = std::ranges::upper_bound(points, share, {}, &Point::share);
  if (next == points.end()) return never;
  if (next == points.begin()) return next->time;
  const Point last = *std::prev(next);
  return last.time + static_cast<Time>(WideCapacity{share - last.share} * (next->time - last.time) /
                                       (next->share - last.share));
}

}  // namespace planar
