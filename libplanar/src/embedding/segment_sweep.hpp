#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "embedding/predicates.hpp"

namespace planar {

/// Calls `visit` once with the indices of each two segments that have a point in common. It may
/// leave out those whose only common point is a site of both. Exact, and O((n + k) log n) for k
/// calls however the segments lie.
void sweep_for_meeting_pairs(std::span<const SiteSegment> segments,
                             const std::function<void(std::uint32_t, std::uint32_t)>& visit);

}  // namespace planar
