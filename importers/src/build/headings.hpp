// How sharply a route turns at a node.
#pragma once

#include <span>

#include "common/vocabulary.hpp"

namespace planarflow {

/// The first point after `start` that differs from it, along the bends or against them.
Point first_step(Point start, std::span<const Point> bends, Point end, bool along);

/// The change of heading on the way through `at`, from -180 to 180 and positive to the left. It is
/// 0 where a heading is unknown, because two of the points coincide.
double degrees_turned(Point from, Point at, Point to, planar::Coordinates coordinates);

}  // namespace planarflow
