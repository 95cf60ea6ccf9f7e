// What the JSON of several questions has in common.
#pragma once

#include <span>

#include "core/result/json.hpp"
#include "planarflow/answer.hpp"

namespace planarflow {
/// What the object of every terminal starts with.
Json::Members selection_members(const Selection& selection);
Json selections_json(std::span<const Selection> selections);
Json network_json(const Dataset& dataset);
Json cut_json(const Dataset& dataset, std::span<const CutEntry> cut);
Json stats_json(const Dataset& dataset, std::span<const planar::Statistic> stats);

}  // namespace planarflow
