// A simulated scenario as the input of SUMO's queue model, which is its mesoscopic one (Lopez and
// others, IEEE ITSC 2018).
#pragma once

#include "output/output_batch.hpp"
#include "questions/simulate/simulated.hpp"

namespace planarflow {

/// Writes NAME.sumocfg, and beside it NAME.net.xml, NAME.rou.xml and NAME.add.xml. Returns the
/// first, and appends a warning for all that SUMO cannot be told.
std::vector<std::string> stage_sumo(const Simulated& simulated, const Destination& destination,
                                    OutputBatch& batch, std::vector<std::string>& warnings);

}  // namespace planarflow
