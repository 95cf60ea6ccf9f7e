// How much of an answer rests on lane counts that the input does not state.
#pragma once

#include "planarflow/evacuation.hpp"
#include "report/json.hpp"

namespace planarflow {

/// At least one.
std::vector<std::string> assumption_sentences(const Answer& answer);
/// Of speeds too. There may be none.
std::vector<std::string> assumption_sentences(const Evacuation& evacuation);

Json lane_range_json(const Dataset& dataset, const LaneRange& range);
Json lane_range_json(const Dataset& dataset, const ClearanceRange& range);

}  // namespace planarflow
