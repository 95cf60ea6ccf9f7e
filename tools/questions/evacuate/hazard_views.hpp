// What closes and when, as a layer and on a map. The best case and a simulation show it alike.
#pragma once

#include "core/map/map.hpp"
#include "core/result/layer_type.hpp"

namespace planarflow {

extern const LayerType closing_roads_type;

Layer closures_layer(const Dataset& dataset, const Timing& timing);

/// Extends the map's timeline while nothing moves any more, so that its slider reaches that minute.
/// It stops at three times its length.
void extend_timeline(Map& map, double frame_minutes, double minute);

/// The ground that the hazard reaches, and the roads that close. The map must have its timeline.
void add_hazard(Map& map, const Timing& timing);

/// For a mark that shows from a minute on, as one digit for each point of the map's timeline.
std::string frames_from(const Map& map, double minute, char digit = '9');

}  // namespace planarflow
