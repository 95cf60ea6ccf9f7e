// Roads that have no loss because of what is known about other roads.
//
// The *surplus* of a cut is its capacity less the maximum value, which is the sum of the residuals
// that cross it. A road has a loss only if it brings more capacity to some cut than that surplus.
// No cut with a surplus below a *level* crosses a dart that has that much residual, nor one that
// has that much capacity and belongs to a road without a loss. So it cannot split a strong
// component of those darts, and a road within one has no loss unless its capacity exceeds the
// level.
//
// The way back along a flow has much residual. So one line of repaired roads from the sources to
// the sinks closes cycles through all the parallel roads of its capacity.
#pragma once

#include <functional>

#include "critical/series_roads.hpp"

namespace planar {

/// Returns some of the `open` roads that have no loss. It tries the levels that many of them share,
/// each in linear time. `has_no_loss(road)` is asked about few, and may say no when in doubt.
std::vector<std::size_t> lossless_by_surplus(const Network& network, const Terminals& terminals,
                                             std::span<const DartFlow> flow,
                                             std::span<const Road> roads,
                                             std::span<const std::size_t> open,
                                             const std::function<bool(std::size_t)>& has_no_loss);

}  // namespace planar
