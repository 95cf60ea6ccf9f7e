// The residual graph: for each dart of a network, how much more it can take.
//
// Sending flow along a dart lowers its residual and raises that of its reverse, so the two always
// add up to the edge's two capacities, and the net flow on a dart is its capacity less its
// residual. Everything that reads a whole network keeps its flow this way, and takes the adjacency
// from the network. The headers of the few exceptions give their reasons.
#pragma once

#include <cassert>

#include "planar/network.hpp"

namespace planar {

using Residuals = IdVector<Dart, Capacity>;

/// The residuals of the zero flow.
inline Residuals bounded_capacities(const Network& network) {
  Residuals residuals(network.dart_count());
  for (const Dart dart : network.darts()) residuals[dart] = network.bounded_capacity(dart);
  return residuals;
}

/// Negative if the flow runs against the dart.
inline Capacity net_flow(const Network& network, const Residuals& residuals, Dart dart) {
  return network.bounded_capacity(dart) - residuals[dart];
}

/// A negative amount runs against the dart. Neither residual may end below zero.
inline void send(Residuals& residuals, Dart dart, Capacity amount) {
  assert(-residuals[reverse(dart)] <= amount && amount <= residuals[dart]);
  residuals[dart] -= amount;
  residuals[reverse(dart)] += amount;
}

}  // namespace planar
