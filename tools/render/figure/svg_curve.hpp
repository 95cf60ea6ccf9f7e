#pragma once

#include <span>

#include "output/svg.hpp"
#include "planarflow/crs.hpp"

namespace planarflow {

/// An amount over minutes, from 0 to its last point, with ticks and a line at nine tenths. The box
/// holds the labels too.
void draw_curve(Svg& svg, std::span<const Point> curve, const Box& box);

}  // namespace planarflow
