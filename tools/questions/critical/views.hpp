// The parts of a ranking's result.
#pragma once

#include "questions/solve/views.hpp"

namespace planarflow {

/// It refers to the ranking.
Result result_of(const Ranking& ranking);
Json::Members ranking_members(const Ranking& ranking);
Sections sections_of(const Ranking& ranking);
Map map_of(const Ranking& ranking);

extern const LayerType critical_type, widen_type, widen_together_type;
Layer critical_layer(const Ranking& ranking);
Layer widen_layer(const Ranking& ranking);
Layer widen_together_layer(const Ranking& ranking);

}  // namespace planarflow
