#pragma once

#include "evacuation/evacuation_graph.hpp"

namespace planar::over_time {

/// As `Evacuation::pockets` has them, and at most `count`. There must be room for all
/// the vehicles. `poll` is called before each cut.
std::vector<Pocket> worst_pockets(const EvacuationGraph& graph, const GroupAmounts& vehicles,
                                  const GroupAmounts& rooms, std::size_t count,
                                  const std::function<void()>& poll);

}  // namespace planar::over_time
