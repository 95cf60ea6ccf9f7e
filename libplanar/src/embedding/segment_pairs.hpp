// The pairs of segments that meet, among the leaders of bundles.
#pragma once

#include <cstdint>
#include <vector>

#include "embedding/bundled_drawing.hpp"
#include "planar/crossings.hpp"

namespace planar {

struct EdgeSegment {
  Edge edge{};
  std::uint32_t step = 0;

  bool operator==(const EdgeSegment&) const = default;
  bool operator<(const EdgeSegment& other) const {
    return edge != other.edge ? edge < other.edge : step < other.step;
  }
};

inline SiteSegment sites_of(const BundledDrawing& bundles, EdgeSegment segment) {
  const Dart dart = forward_dart(segment.edge);
  return {bundles.site_along(dart, segment.step), bundles.site_along(dart, segment.step + 1)};
}

struct SegmentPair {
  /// Where they cross, the second passes from the right of the first to its left.
  EdgeSegment first;
  EdgeSegment second;
  Point position;        ///< Unwrapped.
  bool crosses = false;  ///< Whether they cross in the perturbed drawing.
  bool in_contact = false;
  Contact::Kind kind = Contact::Kind::cross;
};

/// Ascending, whatever the number of threads.
std::vector<SegmentPair> find_segment_pairs(const Network& network, const BundledDrawing& bundles);

/// Throws Fault::too_large past `max_crossings`.
void check_crossing_count(std::size_t count);

}  // namespace planar
