#pragma once

#include "output/output_file.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {

/// The sources are merged into one node, and the sinks too. Returns warnings.
std::vector<std::string> write_dimacs(const Dataset& dataset, const planar::Terminals& terminals,
                                      OutputFile& file);

}  // namespace planarflow
