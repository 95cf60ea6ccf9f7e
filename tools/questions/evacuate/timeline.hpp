// From the library's schedule to the homes, streets, routes, sinks and curve of an evacuation.
#pragma once

#include "questions/evacuate/timed_region.hpp"

namespace planarflow {

/// What became of the vehicles of one of the study's sources.
struct SourceOutcome {
  Vehicles sent = 0;
  double safe_minute = 0;  ///< Of the last of those.
};

/// The evacuation must have its times, and the study's homes and sinks.
std::vector<SourceOutcome> follow_schedule(const planar::Schedule& schedule, const Study& study,
                                           Evacuation& evacuation);
/// The same for a flow of the problem in that region. It finds the queues on the way too.
std::vector<SourceOutcome> follow_flow(const planar::FlowOverTime& flow,
                                       const planar::TimedProblem& problem,
                                       const planar::Subnetwork& part, const Study& study,
                                       Evacuation& evacuation);

}  // namespace planarflow
