// The options of every question that reads a network.
#pragma once

#include "core/options/arguments.hpp"

namespace planarflow {
/// The network itself, under the key `input`, and how it is read.
OptionGroup input_options();
/// The fields of layers and tables.
OptionGroup field_options();

Option decimal_mark_option();

ReadOptions read_options_of(const Arguments& arguments);

}  // namespace planarflow
