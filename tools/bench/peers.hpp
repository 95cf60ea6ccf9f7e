// The built-in peers, and the choice among all. LEMON needs this header to stay C++17.
#pragma once

#include "peer.hpp"
#include "stopwatch.hpp"

namespace planarflow::bench {

/// From now on, the process ends when its time is up.
void start_time_limit();

template <class Solve>
PeerResult timed(Solve solve) {
  start_time_limit();
  const planar::Stopwatch stopwatch;
  const std::int64_t value = solve();
  return {value, stopwatch.seconds()};
}

PeerResult run_boost_push_relabel(const PeerProblem& problem);
PeerResult run_boost_boykov_kolmogorov(const PeerProblem& problem);
PeerResult run_lemon(const PeerProblem& problem);
PeerResult run_igraph(const PeerProblem& problem);
PeerResult run_libmaxflow(const PeerProblem& problem);

Peer or_tools();

/// Each choice is the name of a built-in peer, or NAME=COMMAND for an outside one. Without choices,
/// all that are built in. Throws Fault::bad_usage.
std::vector<Peer> choose_peers(const std::vector<std::string>& choices);

}  // namespace planarflow::bench
