// The parts of an answer's report, for those that add to it.
#pragma once

#include "planarflow/answer.hpp"
#include "report/json.hpp"

namespace planarflow {

Json::Members answer_members(const Answer& answer);

/// What the changes did, and the time that the demand needs; one sentence each.
std::vector<std::string> consequences(const Answer& answer);

/// What was verified, without a full stop.
std::string_view proof_text(const Answer& answer);

/// The value, the terminals and the consequences.
std::string answer_heading(const Answer& answer);

}  // namespace planarflow
