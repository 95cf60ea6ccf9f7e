// Why an answer may not be the one that the user was after.
#pragma once

#include <optional>
#include <string>

#include "planarflow/dataset.hpp"

namespace planarflow {

/// Why nothing flows between these terminals.
std::string explain_zero(const Dataset& dataset, const planar::Terminals& terminals);

/// A warning if one side is a single node whose own edges hold no more than `value`.
std::optional<std::string> explain_terminal_bottleneck(const Dataset& dataset,
                                                       const planar::Terminals& terminals,
                                                       planar::Capacity value);

}  // namespace planarflow
