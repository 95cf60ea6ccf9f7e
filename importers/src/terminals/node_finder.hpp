// Finding a drawn network's nodes by position. Each search scans them until the network's spatial
// index has come to pay, and gives the same nodes either way.
#pragma once

#include "common/vocabulary.hpp"
#include "node_index.hpp"
#include "planarflow/dataset.hpp"
#include "planarflow/terminals.hpp"

namespace planarflow {

Box extent_of_nodes(const Dataset& dataset);

/// Adds those in the region.
void find_nodes(const Dataset& dataset, const planar::Region& region, planar::FoundNodes& found);

/// Of nodes that lie equally far out, the first ones.
planar::FoundNodes nodes_on_side(const Dataset& dataset, const TerminalSpec::Side& side);

/// On the ground. Of equally near nodes, the first.
Node nearest_node(const Dataset& dataset, Point point);

}  // namespace planarflow
