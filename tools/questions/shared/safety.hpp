#pragma once

#include "core/run.hpp"
#include "planarflow/evacuation.hpp"

namespace planarflow {

/// The places of safety that `to` names, or without any, all that lies outside the zone. Throws
/// planar::Error.
std::vector<Evacuation::Sink> select_safety(const std::vector<TerminalSpec>& to,
                                            const std::vector<Selection>& zone, Run& run,
                                            std::vector<std::string>& warnings);

}  // namespace planarflow
