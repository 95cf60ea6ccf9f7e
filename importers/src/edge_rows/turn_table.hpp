#pragma once

#include <cstdint>
#include <unordered_map>

#include "build/network_builder.hpp"
#include "rows/rows.hpp"

namespace planarflow {

/// Reads the table of forbidden turns that `convert` writes. `edges` gives the
/// edge of each feature id. A turn whose feature was deleted or filtered out is passed over.
void read_turn_table(Rows& layer, const std::unordered_map<std::string, Edge>& edges,
                     NetworkBuilder& builder);

}  // namespace planarflow
