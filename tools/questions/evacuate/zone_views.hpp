// The zones and groups of an evacuation, and the routes of each zone.
#pragma once

#include "core/map/map.hpp"
#include "core/result/json.hpp"
#include "core/result/layer_type.hpp"
#include "core/result/sections.hpp"

namespace planarflow {

extern const LayerType routes_of_zones_type;

Layer routes_layer(const Evacuation& evacuation);
/// These give nothing for a single zone or group.
Section zones_section(const Evacuation& evacuation);
Section groups_section(const Evacuation& evacuation);
void add_zone_routes(Map& map, const Evacuation& evacuation);
void add_key_of_zones(Map& map, const Evacuation& evacuation);

Json parts_json(std::span<const Evacuation::Part> parts);

}  // namespace planarflow
