#include "evacuation/progress_reporter.hpp"

#include <algorithm>

namespace planar::over_time {

ProgressReporter::ProgressReporter(const EvacuationOptions& options, const EvacuationGraph& whole,
                                   Time period, const Evacuation& result)
    : options_(options), result_(result) {
  if (options.progress) route_bound_.emplace(whole, period);
}

void ProgressReporter::report() {
  if (!route_bound_) return;
  for (const auto& [reported, goal] :
       {std::pair(&progress_.all, &result_.all), std::pair(&progress_.most, &result_.most)})
    *reported = {goal->at_least, std::min(reported->at_most, goal->at_most)};
  options_.progress(progress_);
}

void ProgressReporter::report_partial(Time time, Capacity safe, const GroupAmounts& vehicles,
                                      const GroupAmounts& rooms) {
  if (!route_bound_ || result_.all.vehicles == 0) return;
  for (const auto& [reported, goal] :
       {std::pair(&progress_.all, &result_.all), std::pair(&progress_.most, &result_.most)}) {
    if (safe < goal->vehicles) {
      reported->at_most = std::min(
          reported->at_most, time + route_bound_->time_for(goal->vehicles - safe, vehicles, rooms));
    }
  }
  progress_.scheduled = static_cast<double>(safe) / static_cast<double>(result_.all.vehicles);
  report();
}

}  // namespace planar::over_time
