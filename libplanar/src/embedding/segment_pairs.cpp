#include "embedding/segment_pairs.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <optional>
#include <string>
#include <tuple>

#include "embedding/segment_sweep.hpp"
#include "large_array.hpp"
#include "parallel.hpp"
#include "planar/error.hpp"
#include "structures/box_tree.hpp"

namespace planar {
namespace {

/// The common part of two segments' bounding boxes.
struct Overlap {
  Point low;
  Point high;

  Overlap(const SiteSegment& first, const SiteSegment& second) {
    for (const auto axis : {&Point::x, &Point::y}) {
      const auto [first_low, first_high] =
          std::minmax(first.from.point.*axis, first.to.point.*axis);
      const auto [second_low, second_high] =
          std::minmax(second.from.point.*axis, second.to.point.*axis);
      low.*axis = std::max(first_low, second_low);
      high.*axis = std::min(first_high, second_high);
    }
  }

  bool empty() const { return low.x > high.x || low.y > high.y; }
  bool contains(Point point) const {
    return low.x <= point.x && point.x <= high.x && low.y <= point.y && point.y <= high.y;
  }
};

Point intersection(const SiteSegment& first, const SiteSegment& second, const Overlap& overlap) {
  const Point a = first.from.point;
  const Point b = first.to.point;
  const Point c = second.from.point;
  const Point d = second.to.point;
  const double share = ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) /
                       ((b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x));
  const Point point{a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
  if (std::isnan(point.x) || std::isnan(point.y)) return overlap.low;
  return {std::clamp(point.x, overlap.low.x, overlap.high.x),
          std::clamp(point.y, overlap.low.y, overlap.high.y)};
}

bool share_a_site(const SiteSegment& first, const SiteSegment& second) {
  return first.from.rank == second.from.rank || first.from.rank == second.to.rank ||
         first.to.rank == second.from.rank || first.to.rank == second.to.rank;
}

bool separates(const SiteSegment& line, const SiteSegment& segment) {
  return is_left_of(line.from, line.to, segment.from) != is_left_of(line.from, line.to, segment.to);
}

class PairTest {
 public:
  PairTest(const Network& network, const BundledDrawing& bundles)
      : network_(network), bundles_(bundles) {}

  std::optional<SegmentPair> operator()(EdgeSegment first, EdgeSegment second) const {
    if (second < first) std::swap(first, second);
    const SiteSegment a = sites_of(bundles_, first);
    const SiteSegment b = sites_of(bundles_, second);
    const Overlap overlap(a, b);
    const bool adjacent = share_a_site(a, b);
    if (overlap.empty() || (adjacent && overlap.low == overlap.high)) return std::nullopt;

    const std::array ends{b.from.point, b.to.point, a.from.point, a.to.point};
    std::array<int, 4> sides{};
    for (std::size_t i = 0; i < ends.size(); ++i) {
      const SiteSegment& line = i < 2 ? a : b;
      const bool is_own_end = ends[i] == line.from.point || ends[i] == line.to.point;
      sides[i] = is_own_end ? 0 : side_of(line.from.point, line.to.point, ends[i]);
      // From a shared site, only segments on one line can meet again.
      if (adjacent && sides[i] != 0) return std::nullopt;
      if (i % 2 == 1 && sides[i - 1] * sides[i] > 0) return std::nullopt;
    }

    SegmentPair pair{first, second};
    if (sides[0] * sides[1] < 0 && sides[2] * sides[3] < 0) {
      pair.position = intersection(a, b, overlap);
      pair.crosses = true;
      pair.in_contact = !passes_through_shared_node(pair, a, b);
    } else {
      find_touch(pair, ends, sides, overlap);
      pair.crosses = !adjacent && separates(a, b) && separates(b, a);
    }
    pair.in_contact = pair.in_contact && first.edge != second.edge;
    if (!pair.crosses && !pair.in_contact) return std::nullopt;
    if (pair.crosses && !is_left_of(a.from, a.to, b.to)) std::swap(pair.first, pair.second);
    return pair;
  }

 private:
  template <class Predicate>
  bool any_shared_node(const SegmentPair& pair, Predicate predicate) const {
    const Dart other = forward_dart(pair.second.edge);
    const std::array darts{forward_dart(pair.first.edge), backward_dart(pair.first.edge)};
    return std::ranges::any_of(darts, [&](Dart dart) {
      const Node node = network_.head(dart);
      return (node == network_.head(other) || node == network_.tail(other)) &&
             predicate(bundles_.site(index_of(node)).point);
    });
  }

  bool passes_through_shared_node(const SegmentPair& pair, const SiteSegment& a,
                                  const SiteSegment& b) const {
    return any_shared_node(pair, [&](Point node) {
      return side_of(a.from.point, a.to.point, node) == 0 &&
             side_of(b.from.point, b.to.point, node) == 0;
    });
  }

  /// Segments that do not pass through each other can meet only where one has an end, or between
  /// two such points.
  void find_touch(SegmentPair& pair, const std::array<Point, 4>& ends,
                  const std::array<int, 4>& sides, const Overlap& overlap) const {
    pair.kind = Contact::Kind::touch;
    bool found = false;
    for (std::size_t i = 0; i < ends.size(); ++i) {
      if (sides[i] != 0 || !overlap.contains(ends[i])) continue;
      const bool at_node = any_shared_node(pair, [&](Point node) { return node == ends[i]; });
      pair.in_contact = !at_node || (found && ends[i] != pair.position);
      pair.position = ends[i];
      found = true;
      if (pair.in_contact) return;
    }
  }

  const Network& network_;
  const BundledDrawing& bundles_;
};

LargeArray<EdgeSegment> segments_of_leaders(const Network& network, const BundledDrawing& bundles) {
  const auto count_of = [&](Edge edge) {
    return bundles.is_leader(edge) ? bundles.segment_count(edge) : 0;
  };
  const std::vector<std::size_t> starts = starts_of_chunks(network.edge_count(), [&](Chunk chunk) {
    std::size_t count = 0;
    for (const Edge edge : chunk.ids<Edge>()) count += count_of(edge);
    return count;
  });
  LargeArray<EdgeSegment> segments(starts.back());
  for_each_chunk(network.edge_count(), [&](Chunk chunk) {
    std::size_t next = starts[chunk.number];
    for (const Edge edge : chunk.ids<Edge>()) {
      for (std::uint32_t step = 0; step < count_of(edge); ++step) segments[next++] = {edge, step};
    }
  });
  return segments;
}

/// The quickest way where segments are short for their spacing, as roads are. Nothing if far more
/// boxes touch than segments meet, as in a star or among long slanted lines.
std::optional<std::vector<SegmentPair>> pairs_by_boxes(const BundledDrawing& bundles,
                                                       std::span<const EdgeSegment> segments,
                                                       const PairTest& test) {
  LargeArray<BoxTree::Item> boxes(segments.size());
  // Boxes are coarse, and lose least when measured from a point nearby.
  const auto offset = [&](const Site& site) {
    const Point origin = bundles.site(0).point;
    return Point{site.point.x - origin.x, site.point.y - origin.y};
  };
  for_each_chunk(segments.size(), [&](Chunk chunk) {
    for (std::size_t i = chunk.first; i < chunk.last; ++i) {
      const auto [from, to] = sites_of(bundles, segments[i]);
      boxes[i] = {CoarseBox::around(offset(from), offset(to)), static_cast<std::uint32_t>(i)};
    }
  });

  std::vector<SegmentPair> pairs;
  std::mutex mutex;
  const auto test_all = [&](std::span<const BoxTree::Pair> candidates) {
    std::vector<SegmentPair> found;
    for (const auto& [first, second] : candidates) {
      if (const auto pair = test(segments[first], segments[second])) found.push_back(*pair);
    }
    const std::scoped_lock lock(mutex);
    check_crossing_count(pairs.size() + found.size());
    pairs.insert(pairs.end(), found.begin(), found.end());
    return found.size();
  };
  if (!BoxTree(std::move(boxes)).for_touching_pairs(test_all)) return std::nullopt;
  return pairs;
}

std::vector<SegmentPair> pairs_by_sweep(const BundledDrawing& bundles,
                                        std::span<const EdgeSegment> segments,
                                        const PairTest& test) {
  std::vector<SiteSegment> sites;
  sites.reserve(segments.size());
  for (const EdgeSegment segment : segments) sites.push_back(sites_of(bundles, segment));
  std::vector<SegmentPair> pairs;
  sweep_for_meeting_pairs(sites, [&](std::uint32_t first, std::uint32_t second) {
    if (const auto pair = test(segments[first], segments[second])) pairs.push_back(*pair);
    check_crossing_count(pairs.size());
  });
  return pairs;
}

}  // namespace

void check_crossing_count(std::size_t count) {
  if (count <= max_crossings) return;
  throw Error(Fault::too_large, "the drawing has more than " + std::to_string(max_crossings) +
                                    " crossings. Check that the coordinates belong to these nodes");
}

std::vector<SegmentPair> find_segment_pairs(const Network& network, const BundledDrawing& bundles) {
  const LargeArray<EdgeSegment> segments = segments_of_leaders(network, bundles);
  const PairTest test(network, bundles);
  auto found = pairs_by_boxes(bundles, segments, test);
  std::vector<SegmentPair> pairs =
      found ? std::move(*found) : pairs_by_sweep(bundles, segments, test);
  std::ranges::sort(pairs, [](const SegmentPair& left, const SegmentPair& right) {
    return left.first == right.first ? left.second < right.second : left.first < right.first;
  });
  return pairs;
}

}  // namespace planar
