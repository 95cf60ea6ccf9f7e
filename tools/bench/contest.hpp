#pragma once

#include "lab/queries.hpp"
#include "peers.hpp"

namespace planarflow::bench {

struct ContestOptions {
  std::string solver = "auto";
  int repeats = 3;
  std::vector<Peer> peers = {};

  /// A peer that takes over a second is stopped at this many times our own time.
  double cutoff = 100;
};

/// Seconds. Those of a query are the mean over the queries of each one's quickest run.
struct Timings {
  std::string fastest_peer;
  double peer_query = 0;
  bool peer_was_stopped = false;  ///< Then `peer_query` is only a lower bound.

  double query = 0;         ///< Up to a flow without cycles on the network's own edges.
  double ruled_query = 0;   ///< The same under the network's turn rules, or 0 if it has none.
  double matrix_query = 0;  ///< From the terminals' text to a verified value.
  double preparation = 0;   ///< Once for all queries.
  double first_query = 0;   ///< One query alone, with the cut nearest the sources and the check.

  double best_solver_query = 0;  ///< The least `query` among our tuned solvers and Hassin.
};

/// Gives the same queries to one of our solvers and to every peer.
/// Throws Fault::failed_check if any two values differ.
Timings hold_contest(const Dataset& dataset, const QuerySet& queries,
                     const ContestOptions& options);

struct RepairTimings {
  double fresh = 0;
  double repair = 0;
};

/// Closes each of 100 edges that carry flow in turn, for each query.
RepairTimings time_repairs(const Dataset& dataset, const QuerySet& queries);

/// From a contraflow on every edge back to the network as it is. Both include their preparation.
RepairTimings time_wide_repairs(const Dataset& dataset, const QuerySet& queries);

/// Seconds for a pair in `matrix`.
struct TurnTimings {
  double ignored = 0;
  double obeyed = 0;
};

TurnTimings time_turns(const Dataset& dataset, const QuerySet& queries,
                       const ContestOptions& options);

}  // namespace planarflow::bench
