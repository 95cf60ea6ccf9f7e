// Any program as a peer, over the protocol in docs/benchmark.md.
#pragma once

#include <string>

#include "peer.hpp"

namespace planarflow::bench {

/// The shell runs the command once for each query. Only the program knows when its solver starts,
/// so it gets `seconds_to_start` beyond its limit, and some more for each edge that it must read.
/// Running it throws if it fails or gives no answer.
Peer outside_peer(const std::string& name, std::string command, double seconds_to_start = 10);

}  // namespace planarflow::bench
