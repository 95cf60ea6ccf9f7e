#pragma once

#include "questions/evacuate/best_case.hpp"

namespace planarflow {

/// Tells who is stranded, who is caught and when the others are safe: for the evacuation's homes,
/// its zones and groups, and its neighbourhoods of the stranded and the caught, which get no names.
void tell_fates(const Study& study, const BestCase& best, std::span<const SourceOutcome> outcomes,
                Evacuation& evacuation);

}  // namespace planarflow
