#pragma once

#include "core/run.hpp"

namespace planarflow {
Ranking rank_roads(const Question& question, Run& run);

}  // namespace planarflow
