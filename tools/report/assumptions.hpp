// How much of an answer rests on lane counts that the input does not state.
#pragma once

#include "planarflow/answer.hpp"
#include "report/json.hpp"

namespace planarflow {

/// At least one.
std::vector<std::string> assumption_sentences(const Answer& answer);

Json lane_range_json(const Dataset& dataset, const LaneRange& range);

}  // namespace planarflow
