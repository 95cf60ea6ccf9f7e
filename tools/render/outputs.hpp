// What the options of the stage of showing ask for.
#pragma once

#include <string>
#include <vector>

#include "core/options/arguments.hpp"

namespace planarflow {
Style style_of(const Arguments& arguments);

/// Throws Fault::bad_usage for a title without a map.
Purpose purpose_of(const Arguments& arguments);

/// Writes the layers and maps, and returns their files. Appends what a format cuts short.
std::vector<std::string> write_outputs(const Result& result, const Arguments& arguments,
                                       std::vector<std::string>& warnings);

}  // namespace planarflow
