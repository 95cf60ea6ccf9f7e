// The options that say where a result goes.
#pragma once

#include <string>
#include <string_view>

#include "core/options/option.hpp"

namespace planarflow {
void check_layers_or_map(const Destination& destination);

Option json_option();

/// `check` is one of preflight.hpp, or the like.
Option output_option(std::string key, std::string help, Values formats,
                     void (*check)(const Destination&));
/// For a question that writes its own `output`, because that is too large to hold or is no layer.
OptionGroup own_output_options(const Option& output);

/// For a result with layers.
OptionGroup layer_options(std::string help);
/// For one with a map too. `layers` says what they hold.
OptionGroup layer_and_map_options(std::string_view layers);

}  // namespace planarflow
