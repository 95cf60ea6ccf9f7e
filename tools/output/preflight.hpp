// Each throws what writing would, as far as that can be known before the work is done.
#pragma once

#include "planarflow/layers.hpp"

namespace planarflow {

void check_destination(const Destination& destination);
void check_map_destination(const Destination& destination);
void check_table_destination(const Destination& destination);

}  // namespace planarflow
