// How sharply a route turns at a node.
#pragma once

#include <span>
#include <vector>

#include "common/vocabulary.hpp"
#include "planar/prepared_network.hpp"
#include "planar/turns.hpp"

namespace planarflow {

/// The first point after `start` that differs from it, along the bends or against them.
Point first_step(Point start, std::span<const Point> bends, Point end, bool along);

/// The change of heading on the way through `at`, from -180 to 180 and positive to the left. It is
/// 0 where a heading is unknown, because two of the points coincide.
double degrees_turned(Point from, Point at, Point to, planar::Coordinates coordinates);

/// Appends the turns of more than `most_degrees` at each node where three or more lines meet, and
/// returns the number of such nodes that have any. Two one-way edges that run opposite ways along
/// one line count as that line, and nothing turns back from one onto the other.
std::size_t add_sharp_turns(const planar::PreparedNetwork& prepared, double most_degrees,
                            std::vector<planar::Turn>& turns);

}  // namespace planarflow
