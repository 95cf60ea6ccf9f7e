#pragma once

#include <cstdint>
#include <unordered_map>

#include "build/network_builder.hpp"
#include "geo/gdal_layer.hpp"

namespace planarflow {

/// Reads the open layer as the table of forbidden turns that `convert` writes. `edges` gives the
/// edge of each feature id. A turn whose feature was deleted or filtered out is passed over.
void read_turn_table(GdalLayer& layer, const std::unordered_map<std::int64_t, Edge>& edges,
                     NetworkBuilder& builder);

}  // namespace planarflow
