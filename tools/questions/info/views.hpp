// The parts of an overview's result.
#pragma once

#include "core/map/map.hpp"
#include "core/result/json.hpp"
#include "core/result/layer_type.hpp"
#include "core/result/sections.hpp"
#include "planar/embedding.hpp"

namespace planarflow {

/// It refers to the overview.
Result result_of(const Overview& overview);
/// The named places that can be terminals. It refers to the dataset.
Result places_result(const Dataset& dataset);

Json values_of(const Overview& overview);
Sections sections_of(const Overview& overview);
Map map_of(const Overview& overview);

extern const LayerType findings_type, assumed_type, crossing_edges_type, faces_type,
    hyperfaces_type;
Layer findings_layer(const Overview& overview);
Layer crossing_edges_layer(const Dataset& dataset);

/// The simple ring around a face, without the dead ends and islands inside it.
/// Empty for an outer face and for one without area.
Polyline bounded_outline(const Dataset& dataset, const planar::Embedding& embedding,
                         planar::Face face);

}  // namespace planarflow
