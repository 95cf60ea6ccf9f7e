#pragma once

#include "core/map/map.hpp"
#include "core/result/changed_edges.hpp"

namespace planarflow {

/// They go on top, as a road that was narrowed is often the bottleneck. A contraflow on most edges
/// would hide all else, and gets a sentence instead.
void add_changes(Map& map, const ChangedEdges& changes, std::span<const Polygon> closed_areas);

}  // namespace planarflow
