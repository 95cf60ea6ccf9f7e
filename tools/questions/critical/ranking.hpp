#pragma once

#include "questions/critical/candidates.hpp"
#include "questions/solve/solved_question.hpp"

namespace planarflow {
/// The answer moves into the ranking. The problem stays.
Ranking rank_roads(SolvedQuestion& solved, const Candidates& candidates, const Run& run);

}  // namespace planarflow
