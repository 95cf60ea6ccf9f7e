// Rough positions that guide searches and order vertices in memory.
//
// The guided search scans first what lies nearest its goal, and the core is numbered along a curve
// through these positions. A poor layout costs time and may lead to another maximum flow, but
// neither the value nor a canonical cut depends on it. That is why floats are enough, and why a
// network without coordinates can do with made-up ones.
#pragma once

#include <span>
#include <vector>

#include "planar/kernel.hpp"

namespace planar {

using Position = Kernel::Position;

/// The given nodes' positions, with about the same scale on both axes.
std::vector<Position> positions_in_drawing(const Drawing& drawing, std::span<const Node> nodes);

/// For a network without coordinates: each axis is the difference of the hop distances to two nodes
/// far apart. It takes five breadth-first searches for each component.
IdVector<Node, Position> positions_from_landmarks(const Network& network);

}  // namespace planar
