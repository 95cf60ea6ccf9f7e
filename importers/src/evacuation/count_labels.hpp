// What the name and the unit of a field or a band say about its numbers.
#pragma once

#include <string_view>

#include "planarflow/findings.hpp"

namespace planarflow {

/// Adds a finding if the label speaks of a density, of thousands or of a share. `unit` is the part
/// of it that is known to be a unit, if any.
void doubt_count_label(std::string_view label, std::string_view unit, Findings& findings);

/// The same for a density alone, since a 1000 or 1K in a file's name is the size of its cells.
void doubt_file_name(std::string_view name, Findings& findings);

}  // namespace planarflow
