// The shortest way to fill a minimum cut from one side.
//
// Every maximum flow fills the cut, and no route crosses it twice. So a flow of least length is two
// that do not meet: one from the sources to the cut, and one from the cut to the sinks. The second
// is the first with all darts turned round, and this file speaks as if for the first.
//
// The method is successive shortest paths (Edmonds and Karp, JACM 19(2), 1972). The tail of each
// dart of the cut starts with a *deficit*, and the sources, as one vertex, with all the *excess*.
// Flow along a way costs its length, and taking flow back earns it. A *potential* at each vertex
// keeps all reduced costs from being negative, which proves the flow the shortest. The potentials
// start as the distances from the sources. A search backwards from one deficit then walks straight
// to them, and strays only as far as full ways force it to. The potentials fall behind as ways
// fill up, so they are made distances again whenever the searches have cost twice as much as that.
// Wide darts of the cut are filled first, which leaves far less flow to be moved aside later.
//
// Turn rules come last. The ports of a vertex that is split inherit its potential, and the flow
// through it becomes their excess and deficit, so the same searches mend it.
#pragma once

#include "routes/chain_graph.hpp"

namespace planar {

/// Gives a graph without flow the shortest that fills its cut and obeys its rules. It reads only
/// what its searches reach. Calls `progress` with the share of the cut that is filled.
void fill_cut_by_shortest_ways(ChainGraph& graph, const std::function<void(double)>& progress);

}  // namespace planar
