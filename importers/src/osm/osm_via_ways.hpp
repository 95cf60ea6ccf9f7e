// Turn restrictions that lead over ways, as the sequences of darts that they forbid.
#pragma once

#include <span>
#include <vector>

#include "build/network_builder.hpp"
#include "osm/node_table.hpp"

namespace planarflow {

struct ViaWayRestriction {
  OsmId id = 0;
  bool is_the_only_way = false;  ///< It forbids leaving the route, and not following it.
  std::vector<Feature> from;
  std::vector<Feature> via;  ///< In any order.
  std::vector<Feature> to;
};

/// After the last edge. A restriction whose ways form no open route forbids nothing.
void forbid_sequences(std::span<const ViaWayRestriction> restrictions, NetworkBuilder& builder);

}  // namespace planarflow
