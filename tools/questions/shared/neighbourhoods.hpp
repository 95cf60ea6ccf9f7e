#pragma once

#include "common/vocabulary.hpp"
#include "planarflow/evacuation.hpp"
#include "questions/shared/vehicles_by_node.hpp"

namespace planarflow {

/// Gives each its place and its street.
void name_neighbourhoods(const Dataset& dataset, const VehiclesByNode& vehicles,
                         std::span<Neighbourhood* const> neighbourhoods);

/// The sets of these nodes that edges between them connect.
std::vector<std::vector<Node>> connected_groups(const planar::Network& network,
                                                std::span<const Node> nodes);

}  // namespace planarflow
