#pragma once

#include "questions/evacuate/timed_region.hpp"

namespace planarflow {

/// The study's best case. `region` may be null, and is then made if it is needed.
Evacuation evacuate(Study& study, const TimedRegion* region);

}  // namespace planarflow
