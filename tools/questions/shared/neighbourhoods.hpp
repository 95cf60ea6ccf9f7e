#pragma once

#include "common/vocabulary.hpp"
#include "planarflow/evacuation.hpp"

namespace planarflow {

/// By the first part of each node. Throws Fault::bad_input for the homes of another dataset.
IdVector<Node, Vehicles> vehicles_by_node(const Dataset& dataset,
                                          std::span<const Population::Home> homes);

/// Gives each its place and its street.
void name_neighbourhoods(const Dataset& dataset, const IdVector<Node, Vehicles>& vehicles,
                         std::span<Neighbourhood* const> neighbourhoods);

/// The sets of these nodes that edges between them connect.
std::vector<std::vector<Node>> connected_groups(const planar::Network& network,
                                                std::span<const Node> nodes);

}  // namespace planarflow
