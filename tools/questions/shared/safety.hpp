#pragma once

#include "core/run.hpp"
#include "planarflow/evacuation.hpp"
#include "questions/shared/catchment.hpp"

namespace planarflow {

/// The places of safety that `to` names, or without any, all that lies outside the zone. A point
/// prefers a node that can be reached, by `catchment`. Throws planar::Error.
std::vector<Evacuation::Sink> select_safety(const std::vector<TerminalSpec>& to,
                                            const std::vector<Selection>& zone,
                                            Catchment& catchment, Run& run,
                                            std::vector<std::string>& warnings);

}  // namespace planarflow
