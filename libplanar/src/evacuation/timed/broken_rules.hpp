// Where a flow in the relaxed graph of rule_relaxation.hpp breaks what that graph leaves out.
#pragma once

#include "evacuation/rule_relaxation.hpp"
#include "evacuation/timed/timetable.hpp"

namespace planar::over_time {

/// Vehicles that share a stand may take each other's ways on. So a rule counts as broken wherever
/// any of the darts into a node with a limit may not turn onto any of those out of it.
RuleRelaxation::Violations violations_of(const FlowOverTime& flow, const EvacuationProblem& problem,
                                         const Timetable& timetable);

}  // namespace planar::over_time
