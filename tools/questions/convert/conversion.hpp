#pragma once

#include <string>

#include "core/options/option.hpp"
#include "planarflow/ask.hpp"

namespace planarflow {
/// Throws what `convert` would, as far as that can be known without the network.
void check_conversion(const Destination& destination);

/// The options of a question that writes a network.
OptionGroup conversion_options(std::string help);

/// It holds its few values itself, and refers to neither argument.
Result result_of(const Dataset& dataset, const Conversion& conversion);

}  // namespace planarflow
