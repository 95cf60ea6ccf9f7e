#pragma once

#include "evacuation/evacuation_graph.hpp"

namespace planar::over_time {

/// The graph with the parts of each node joined again, except at limits and near turn rules. On
/// two-way streets it has a third of the vertices.
///
/// It lets flow turn back at a joined node. A static flow gains by that only to get round a rule,
/// and then hardly several streets away. So its cuts and routes are nearly those of `whole`, and
/// serve wherever a good guess is enough.
EvacuationGraph with_nodes_joined(const EvacuationGraph& whole, const Problem& roads);

/// The same only where each of the graph's darts may turn onto each, which changes no route. That
/// is at most nodes of a graph that has one direction of each street.
EvacuationGraph with_free_nodes_joined(const EvacuationGraph& graph, const Problem& roads);

}  // namespace planar::over_time
