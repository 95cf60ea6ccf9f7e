#include <algorithm>
#include <atomic>
#include <cmath>

#include <tbb/parallel_for.h>

#include "embedding/builders.hpp"
#include "large_array.hpp"
#include "parallel.hpp"
#include "planar/error.hpp"

namespace planar {
namespace {

struct Spoke {
  Site towards;
  std::int64_t leftness;  ///< Within its bundle.
  Dart dart;
};

/// Writes one node's darts in order. A loop that is a point goes first, and encloses nothing.
void sort_around(Node node, const Network& network, const BundledDrawing& bundles,
                 std::vector<Spoke>& spokes, Dart* out) {
  spokes.clear();
  for (const Dart dart : network.darts_from(node)) {
    if (network.head(dart) == node && bundles.segment_count(edge_of(dart)) == 0) {
      *out++ = dart;
      continue;
    }
    const Dart leader = bundles.leader(dart);
    const std::int64_t lane = bundles.lane(edge_of(dart));
    spokes.push_back({bundles.site_along(leader, 1), is_forward(leader) ? lane : -lane, dart});
  }
  const Site centre = bundles.site(index_of(node));
  std::ranges::sort(spokes, [&](const Spoke& first, const Spoke& second) {
    if (first.towards.rank == second.towards.rank) return first.leftness < second.leftness;
    return has_smaller_angle(centre, first.towards, second.towards);
  });
  for (const Spoke& spoke : spokes) *out++ = spoke.dart;
}

/// A number from 0 to 4 that grows with the angle at which the dart leaves its tail. NaN for a dart
/// without length, whose place is free.
double bearing(const Network& network, const Drawing& drawing, Dart dart) {
  const Point centre = drawing.unwrapped(drawing.position(network.tail(dart)));
  const std::span<const Point> bends = drawing.bends(edge_of(dart));
  Point next = centre;
  for (std::size_t i = 0; i <= bends.size() && next == centre; ++i) {
    next =
        drawing.unwrapped(i == bends.size() ? drawing.position(network.head(dart))
                                            : bends[is_forward(dart) ? i : bends.size() - 1 - i]);
  }
  const double east = next.x - centre.x;
  const double north = next.y - centre.y;
  const double length = std::abs(east) + std::abs(north);
  const double share = std::isnormal(length) ? east / length : NAN;
  return north >= 0 ? 1 - share : 3 + share;
}

/// Whether turning left from each dart to the next makes one full turn, and not several.
bool goes_round_once(const Network& network, const Drawing& drawing, std::span<const Dart> darts) {
  constexpr double tolerance = 1e-9;
  double first = NAN;
  double last = NAN;
  double turned = 0;
  const auto turn_to = [&](double next) {
    const double step = next - last;
    if (std::abs(step) > tolerance && std::abs(step) < 4 - tolerance)
      turned += step < 0 ? step + 4 : step;
    last = next;
  };
  for (const Dart dart : darts) {
    const double next = bearing(network, drawing, dart);
    if (std::isnan(next) || network.head(dart) == network.tail(dart)) continue;
    if (std::isnan(first)) first = next;
    turn_to(next);
  }
  turn_to(first);
  return turned < 6;
}

}  // namespace

void require_drawn_order(const PreparedNetwork& prepared, const Embedding& embedding) {
  const Network& network = prepared.network();
  const auto is_in_order = [&](Node node) {
    const std::span<const Dart> darts = embedding.darts_around(node);
    return darts.size() < 3 || goes_round_once(network, prepared.drawing(), darts);
  };
  std::atomic<bool> all_in_order = true;
  tbb::parallel_for(std::uint32_t{0}, network.nodes().size(), [&](std::uint32_t node) {
    if (!is_in_order(Node{node})) all_in_order = false;
  });
  if (!all_in_order)
    throw Error(Fault::bad_input,
                "the rotations are not in the order in which the edges are drawn");
}

SharedArray<Dart> drawn_rotations(const Network& network, const BundledDrawing& bundles) {
  LargeArray<Dart> rotations(network.dart_count());
  for_each_chunk(network.node_count(), [&](Chunk chunk) {
    std::vector<Spoke> spokes;
    // The network keeps its darts in one array, node by node.
    const Dart* const first = network.darts_from(Node{0}).data();
    for (const Node node : chunk.ids<Node>()) {
      sort_around(node, network, bundles, spokes,
                  rotations.data() + (network.darts_from(node).data() - first));
    }
  });
  return share(std::move(rotations));
}

}  // namespace planar
