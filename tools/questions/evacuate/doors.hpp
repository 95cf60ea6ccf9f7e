#pragma once

#include "planarflow/evacuation.hpp"

namespace planarflow {

/// A pocket is the side of a cut where the vehicles are. If the cut is the few streets into a
/// shelter, that side is the whole town, and the other side tells far more. This finds such
/// pockets, gives them their `door`, and names them for their shelters.
void name_queues_at_doors(Evacuation& evacuation);

}  // namespace planarflow
