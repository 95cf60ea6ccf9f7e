// An evacuation in a region of its network, which grows until the proof closes inside it.
//
// The region holds what is fewest edges from the vehicles, and ends at sinks without a limit, since
// nobody gains by driving on. A schedule in it is one in the whole network. Where it has a *rim*,
// at which roads lead on, the certificate is checked again with all that lies beyond as one node,
// which is no obstacle at all. Lower bounds and pockets that hold even then hold whatever is there.
#pragma once

#include <functional>
#include <span>

#include "planar/evacuation.hpp"
#include "subnetwork.hpp"

namespace planar {

/// The travel times of these edges' darts, in their order. The edges ascend.
using TravelTimesOf = std::function<IdVector<Dart, Time>(std::span<const Edge>)>;

/// As `evacuate`, but it asks only for the times that it needs. A region with a rim is tried only
/// in a network of `sizes.network` nodes or more.
Evacuation evacuate_locally(const Problem& roads, const TravelTimesOf& times_of, Time period,
                            const EvacuationOptions& options, RegionSizes sizes = {});

/// Gives a pocket of the part the ids of the whole network.
void pull_back_from(const Subnetwork& part, Pocket& pocket);

/// The problem's network, with the capacities that its contraflow gives.
PreparedNetwork with_lanes_shared(const Problem& roads);

/// The nodes that vehicles can reach before they are at a sink without a limit. Nothing beyond them
/// plays a part in any evacuation.
std::vector<Node> nodes_within_reach(const Problem& roads);

}  // namespace planar
