#pragma once

#include "geo/geometry.hpp"
#include "planarflow/terminals.hpp"

namespace planarflow {

/// What `file:` selects with.
struct FilePlaces {
  Shapes shapes;  ///< In the network's CRS, with at least one polygon or point.
  std::size_t features = 0;
  Findings findings;
};

/// Throws Fault::bad_input, with the likely reason, if the file has nothing that fits.
FilePlaces read_file_places(const TerminalSpec::File& form, const Dataset& dataset,
                            const InputFiles& files);

}  // namespace planarflow
