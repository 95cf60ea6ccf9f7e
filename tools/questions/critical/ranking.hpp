#pragma once

#include "questions/critical/candidates.hpp"
#include "questions/solve/solved_question.hpp"

namespace planarflow {
Ranking rank_roads(const SolvedQuestion& solved, const Candidates& candidates, const Run& run);

}  // namespace planarflow
