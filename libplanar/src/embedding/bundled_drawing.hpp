#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "embedding/predicates.hpp"
#include "large_array.hpp"
#include "planar/prepared_network.hpp"

namespace planar {

/// Appends an edge's bends, unwrapped, without those that would make a segment of length zero.
/// A loop that is left with one bend loses that too.
void append_real_bends(const Network& network, const Drawing& drawing, Edge edge,
                       std::vector<Point>& points);

/// A drawing made ready for the predicates. Edges with the same ends and bends form a *bundle*:
/// only its *leader* is tested, and the others run beside it in *lanes*, counted to its left.
class BundledDrawing {
 public:
  explicit BundledDrawing(const PreparedNetwork& prepared);

  Site site(std::uint32_t rank) const { return {points_[rank], rank}; }

  /// Zero for a loop that is a point.
  std::uint32_t segment_count(Edge edge) const {
    const Dart dart = forward_dart(edge);
    const bool is_point = network_.head(dart) == network_.tail(dart) && bends(edge).empty();
    return is_point ? 0 : static_cast<std::uint32_t>(bends(edge).size() + 1);
  }

  /// The site that lies `step` segments along the dart.
  Site site_along(Dart dart, std::uint32_t step) const {
    const std::uint32_t first = first_bend_[index_of(edge_of(dart))];
    const std::uint32_t last = first_bend_[index_of(edge_of(dart)) + 1];
    if (step == 0) return site(index_of(network_.tail(dart)));
    if (step > last - first) return site(index_of(network_.head(dart)));
    return site(is_forward(dart) ? first + step - 1 : last - step);
  }

  /// The dart of the bundle's leader that runs the same way.
  Dart leader(Dart dart) const {
    const Dart along = lane_of(edge_of(dart)).leader;
    return is_forward(dart) ? along : reverse(along);
  }
  bool is_leader(Edge edge) const { return lane_of(edge).lane == 0; }
  std::uint32_t lane(Edge edge) const { return lane_of(edge).lane; }

  /// The darts of a leader's bundle that run its way, lane by lane.
  void list_bundle(Edge leader_edge, std::vector<Dart>& darts) const;

 private:
  struct Lane {
    Dart leader{};
    std::uint32_t lane = 0;
    Edge next = none<Edge>;
  };

  const Lane& lane_of(Edge edge) const { return lanes_[index_of(edge)]; }
  std::span<const Point> bends(Edge edge) const {
    return {points_.data() + first_bend_[index_of(edge)],
            points_.data() + first_bend_[index_of(edge) + 1]};
  }
  /// A total order on the routes of darts with one tail: negative, zero or positive.
  int compare_routes(Dart first, Dart second) const;
  void place_sites(const Drawing& drawing);
  void bundle_edges_at(Node node, std::vector<Dart>& darts);

  Network network_;
  LargeArray<Point> points_;  // The nodes, then the bends. A site's rank is its index here.
  LargeArray<std::uint32_t> first_bend_;
  LargeArray<Lane> lanes_;
};

}  // namespace planar
