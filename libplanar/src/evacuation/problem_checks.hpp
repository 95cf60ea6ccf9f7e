// What every kind of evacuation does before and after its work.
#pragma once

#include "evacuation/evacuation_graph.hpp"
#include "planar/timed_evacuation.hpp"

namespace planar::over_time {

GroupAmounts limits_of(const std::vector<TerminalGroup>& groups);

// These throw planar::Error.
void check_numbers(const EvacuationProblem& problem, const EvacuationOptions& options);
void check_timing(const TimedProblem& problem);
/// Takes what `find_violation` has found.
void throw_if_failed(const std::optional<std::string>& fault);

}  // namespace planar::over_time
