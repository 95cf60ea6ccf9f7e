#pragma once

#include "core/map/map.hpp"
#include "output/svg.hpp"

namespace planarflow {

/// An amount over minutes, from 0 to its last point, with ticks and a line at nine tenths. The box
/// holds the labels too.
void draw_curve(Svg& svg, const Timeline& timeline, const Box& box);
void draw_chart(Svg& svg, const Chart& chart, const Box& box);

}  // namespace planarflow
