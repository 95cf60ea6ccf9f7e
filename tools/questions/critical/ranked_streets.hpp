// Ranked roads as people know them. The data cuts one street into many ways, each with its id.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "common/vocabulary.hpp"
#include "planarflow/answer.hpp"

namespace planarflow {

struct RankedStreet {
  std::vector<const RankedRoad*> roads;  ///< In the order of the ranking.
};

/// Roads of one name are one street, unless a kilometre lies between them: each village has its
/// own High Street. In the order of their first roads.
std::vector<RankedStreet> streets_of(const Dataset& dataset, std::span<const RankedRoad> roads);

using Measure = Capacity RankedRoad::*;

/// "1000", or "400 to 1000" if its roads differ.
std::string amounts_text(const Dataset& dataset, const RankedStreet& street, Measure measure);

/// The limits in the cut, which no widening helps; and if no road gains alone, what does.
std::vector<std::string> widening_sentences(const Ranking& ranking);

}  // namespace planarflow
