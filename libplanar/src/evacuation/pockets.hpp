#pragma once

#include "evacuation/evacuation_graph.hpp"

namespace planar::over_time {

/// The first `count` pockets, as `Evacuation::pockets` describes them. The sinks must have room for
/// all the vehicles. `poll` is called before each minimum cut.
std::vector<Pocket> worst_pockets(const EvacuationGraph& graph, const GroupAmounts& vehicles,
                                  const GroupAmounts& rooms, std::size_t count,
                                  const std::function<void()>& poll);

}  // namespace planar::over_time
