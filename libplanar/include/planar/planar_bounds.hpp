// What planar algorithms alone could say about a network with crossings.
#pragma once

#include <optional>

#include "planar/problem.hpp"

namespace planar {

/// A lower and an upper bound on a problem's value. Either may be `unlimited`.
struct PlanarBounds {
  Capacity lower = 0;  ///< The value with the crossing edges closed: that of the planar part.

  /// The value of the planarization, in which flow may turn off at each crossing. It is unknown for
  /// a network with crossing edges and no coordinates, and where the capacities of all pieces would
  /// overflow.
  std::optional<Capacity> upper;
};

/// Computes both bounds, each verified and under the problem's limits, turn rules and contraflow.
/// Throws as `solve` does.
PlanarBounds planar_bounds(const Problem& problem, const std::function<void()>& poll = {});

}  // namespace planar
