#pragma once

#include "core/run.hpp"

namespace planarflow {
Evacuation evacuate(Question question, const Population& population,
                    const EvacuationOptions& options, Run& run);

}  // namespace planarflow
