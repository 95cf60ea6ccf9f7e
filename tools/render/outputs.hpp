// What the options of the stage of showing ask for.
#pragma once

#include <string>
#include <vector>

#include "core/options/arguments.hpp"
#include "output/output_batch.hpp"

namespace planarflow {
Style style_of(const Arguments& arguments);

/// Throws Fault::bad_usage for a map's option that is wrong, or has no map.
Purpose purpose_of(const Arguments& arguments);

/// As `write_map`, but it appears with the rest of the batch.
void stage_map(const Result& result, const Destination& destination, const MapOptions& options,
               OutputBatch& batch);

/// Writes all layers and maps or none, and returns their files. Appends what a format cuts short.
std::vector<std::string> write_outputs(const Result& result, const Arguments& arguments,
                                       std::vector<std::string>& warnings);

}  // namespace planarflow
