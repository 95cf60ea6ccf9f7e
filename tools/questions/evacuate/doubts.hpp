// What makes a proved time misleading all the same.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/vocabulary.hpp"
#include "planar/problem.hpp"
#include "planarflow/evacuation.hpp"
#include "questions/shared/vehicles_by_node.hpp"

namespace planarflow {

/// Warnings of the stranded, of safety that cannot be reached, of a crowded street and of the
/// extract's border. `roads` are those that were solved, and `vehicles` are by node.
std::vector<std::string> doubts_about(const Evacuation& evacuation, const planar::Problem& roads,
                                      const VehiclesByNode& vehicles);

// These two are for the brief as well, which is handed on without the warnings.

/// Set if a pocket that sets the time has a road to the extract's border.
std::optional<std::string> border_sentence(const Evacuation& evacuation);

/// Set if the time comes from a node that has far more vehicles than those around it, as when one
/// point stands for a district.
std::optional<std::string> crowded_street_sentence(const Evacuation& evacuation);

}  // namespace planarflow
