// The files beside a network of numbered nodes that give their positions.
#pragma once

#include <unordered_map>

#include "build/network_builder.hpp"

namespace planarflow {

using NumberedPositions = std::unordered_map<std::int64_t, Point>;

/// For Town_net.tntp, from Town_node.tntp or Town_nodes.geojson in any letter case. Empty if there
/// is none.
NumberedPositions read_tntp_positions(const std::string& path, NetworkBuilder& builder);

/// For town.gr, from town.co.
NumberedPositions read_dimacs_positions(const std::string& path, NetworkBuilder& builder);

}  // namespace planarflow
