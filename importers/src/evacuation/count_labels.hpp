// What the name and the unit of a field or a band say about its numbers.
#pragma once

#include <string_view>

#include "planarflow/findings.hpp"

namespace planarflow {

/// Adds a finding if the label speaks of a density, of thousands or of a share. `unit` is the part
/// of it that is known to be a unit, if any.
void doubt_count_label(std::string_view label, std::string_view unit, Findings& findings);

}  // namespace planarflow
