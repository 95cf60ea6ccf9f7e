// Pairs of edges that meet without a node.
#pragma once

#include "core/map/map.hpp"
#include "core/result/layer_type.hpp"

namespace planarflow {
extern const LayerType crossings_type;
/// The network must have coordinates.
Layer crossings_layer(const Dataset& dataset);

void add_crossings(Map& map, const Dataset& dataset, Sheet::Shown shown);

}  // namespace planarflow
