// What joins two sides, and is not in the network because of its profile. Each of these may read
// the input again, so ask only where the network has no route.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "planar/solve.hpp"
#include "planarflow/terminals.hpp"

namespace planarflow {

/// A clause with a remedy, if ways such as a ferry or a track complete a route from a source to a
/// sink. Nothing if they do not, or if there is a route without them. Turn rules play no part.
std::optional<std::string> explain_left_out(const Dataset& dataset,
                                            const planar::Terminals& terminals);

/// The same if the input's railways join these terminals and its roads were read, or the reverse.
std::optional<std::string> explain_other_profile(const Dataset& dataset,
                                                 const std::vector<TerminalSpec>& from,
                                                 const std::vector<TerminalSpec>& to);

}  // namespace planarflow
