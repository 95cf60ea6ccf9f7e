// The sea, of which an extract has only the coastline.
#pragma once

#include <span>
#include <vector>

#include "common/vocabulary.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {

/// A clockwise box round everything, and then the land as its holes. `coasts` have the land on
/// their left, as in OpenStreetMap, and may come in pieces. Where one ends, it is led straight on
/// to the next or to that box. That is a guess, so there is no sea at all unless it leaves
/// nearly all of the `dry` points on land.
Polygon sea_beyond(std::span<const Polyline> coasts, std::span<const Point> dry);

}  // namespace planarflow
