// What the reports of several questions have in common.
#pragma once

#include "planarflow/answer.hpp"
#include "report/json.hpp"

namespace planarflow {

/// What the object of every terminal starts with.
Json::Members selection_members(const Selection& selection);
Json network_json(const Dataset& dataset);
Json cut_json(const Dataset& dataset, std::span<const CutEntry> cut);
Json stats_json(const Dataset& dataset, std::span<const planar::Statistic> stats);
Json closed_json(const Dataset& dataset, std::span<const Edge> closed);

/// Names each street once, however many ways it has.
std::string closed_sentence(const Dataset& dataset, std::span<const Edge> closed);

}  // namespace planarflow
