#pragma once

#include "evacuation/quickest_route_bound.hpp"

namespace planar::over_time {

/// Keeps the caller informed. Without a listener it does nothing, and it never affects the result.
class ProgressReporter {
 public:
  ProgressReporter(const EvacuationOptions& options, const EvacuationGraph& whole, Time period,
                   const Evacuation& result);

  void report();
  /// An unfinished schedule has so many safe by that time, and leaves these vehicles and rooms.
  void report_partial(Time time, Capacity safe, const GroupAmounts& vehicles,
                      const GroupAmounts& rooms);

 private:
  const EvacuationOptions& options_;
  const Evacuation& result_;
  std::optional<QuickestRouteBound> route_bound_;
  EvacuationProgress progress_;
};

}  // namespace planar::over_time
