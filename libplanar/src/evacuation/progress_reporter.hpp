#pragma once

#include "evacuation/quickest_route_bound.hpp"

namespace planar::over_time {

/// Calls `EvacuationOptions::progress`, if there is one. It never affects the result.
class ProgressReporter {
 public:
  ProgressReporter(const EvacuationOptions& options, const EvacuationGraph& whole, Time period,
                   const Evacuation& result);

  void report();
  /// Reports an unfinished schedule that has `safe` vehicles in safety by `time`, with these
  /// vehicles and this room left.
  void report_partial(Time time, Capacity safe, const GroupAmounts& vehicles,
                      const GroupAmounts& rooms);

 private:
  const EvacuationOptions& options_;
  const Evacuation& result_;
  std::optional<QuickestRouteBound> route_bound_;
  EvacuationProgress progress_;
};

}  // namespace planar::over_time
