// Why the value between two sides is 0.
#pragma once

#include <string>

#include "planarflow/answer.hpp"

namespace planarflow {

/// Why nothing flows between these terminals. It may read the input again.
std::string explain_zero(const Dataset& dataset, const planar::Terminals& terminals,
                         const Question& question);

/// The same where something would flow without the turn rules.
std::string explain_zero_under_rules(const Dataset& dataset, const planar::Terminals& terminals);

}  // namespace planarflow
