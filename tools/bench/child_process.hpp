// Each peer runs in a process of its own, so that it can be stopped.
#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "peer.hpp"

namespace planarflow::bench {

/// Calls `work` in a new process, which is to print "VALUE SECONDS" and exit with 0. Returns
/// nothing if its own alarm ends it, or if it is still running after `seconds`. All that it has
/// started is then stopped too. Throws if it ends in any other way.
std::optional<PeerResult> answer_of_child(std::string_view peer, const std::function<void()>& work,
                                          double seconds);

}  // namespace planarflow::bench
