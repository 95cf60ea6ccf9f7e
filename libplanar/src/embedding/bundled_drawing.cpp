#include "embedding/bundled_drawing.hpp"

#include <algorithm>

#include "parallel.hpp"
#include "planar/error.hpp"

namespace planar {

void append_real_bends(const Network& network, const Drawing& drawing, Edge edge,
                       std::vector<Point>& points) {
  if (drawing.bends(edge).empty()) return;
  const Node tail = network.tail(forward_dart(edge));
  const Node head = network.head(forward_dart(edge));
  const std::size_t start = points.size();
  Point last = drawing.unwrapped(drawing.position(tail));
  for (const Point bend : drawing.bends(edge)) {
    if (drawing.unwrapped(bend) != last) points.push_back(last = drawing.unwrapped(bend));
  }
  if (points.size() > start && last == drawing.unwrapped(drawing.position(head))) points.pop_back();
  if (tail == head && points.size() == start + 1) points.pop_back();
}

BundledDrawing::BundledDrawing(const PreparedNetwork& prepared)
    : network_(prepared.network()), lanes_(network_.edge_count()) {
  if (network_.node_count() + prepared.drawing().all_bends().size() >= UINT32_MAX) {
    throw Error(Fault::too_large,
                "the drawing has 2^32 or more points. Cut out the region that you need");
  }
  place_sites(prepared.drawing());
  for_each_chunk(network_.edge_count(), [&](Chunk chunk) {
    for (const Edge edge : chunk.ids<Edge>()) lanes_[index_of(edge)] = {forward_dart(edge)};
  });
  // An edge is bundled at just one of its ends, so no two threads meet in a lane.
  for_each_chunk(network_.node_count(), [&](Chunk chunk) {
    std::vector<Dart> darts;
    for (const Node node : chunk.ids<Node>()) bundle_edges_at(node, darts);
  });
}

void BundledDrawing::place_sites(const Drawing& drawing) {
  const std::size_t node_count = network_.node_count();
  const std::vector<std::size_t> starts = starts_of_chunks(network_.edge_count(), [&](Chunk chunk) {
    std::vector<Point> bends;
    for (const Edge edge : chunk.ids<Edge>()) append_real_bends(network_, drawing, edge, bends);
    return bends.size();
  });
  points_.resize(node_count + starts.back());
  first_bend_.resize(network_.edge_count() + 1);
  first_bend_.back() = static_cast<std::uint32_t>(points_.size());
  for_each_chunk(node_count, [&](Chunk chunk) {
    for (const Node node : chunk.ids<Node>())
      points_[index_of(node)] = drawing.unwrapped(drawing.position(node));
  });
  for_each_chunk(network_.edge_count(), [&](Chunk chunk) {
    const std::size_t start = node_count + starts[chunk.number];
    std::vector<Point> bends;
    for (const Edge edge : chunk.ids<Edge>()) {
      first_bend_[index_of(edge)] = static_cast<std::uint32_t>(start + bends.size());
      append_real_bends(network_, drawing, edge, bends);
    }
    std::ranges::copy(bends, points_.data() + start);
  });
}

void BundledDrawing::list_bundle(Edge leader_edge, std::vector<Dart>& darts) const {
  darts.clear();
  for (Edge edge = leader_edge; edge != none<Edge>; edge = lane_of(edge).next) {
    darts.push_back(is_forward(lane_of(edge).leader) ? forward_dart(edge) : backward_dart(edge));
  }
}

int BundledDrawing::compare_routes(Dart first, Dart second) const {
  const auto compare = [](auto left, auto right) { return left < right ? -1 : int{right < left}; };
  if (const int order = compare(network_.head(first), network_.head(second))) return order;
  const std::size_t count = bends(edge_of(first)).size();
  if (const int order = compare(count, bends(edge_of(second)).size())) return order;
  for (std::uint32_t step = 1; step <= count; ++step) {
    const Point left = site_along(first, step).point;
    const Point right = site_along(second, step).point;
    if (left != right) return compare(std::pair(left.x, left.y), std::pair(right.x, right.y));
  }
  return 0;
}

// Each edge is seen from its lower end, and a loop in its lesser direction.
void BundledDrawing::bundle_edges_at(Node node, std::vector<Dart>& darts) {
  darts.clear();
  for (const Dart dart : network_.darts_from(node)) {
    if (network_.head(dart) > node) darts.push_back(dart);
    if (network_.head(dart) == node && is_forward(dart)) {
      darts.push_back(compare_routes(dart, reverse(dart)) <= 0 ? dart : reverse(dart));
    }
  }
  std::ranges::sort(darts, [&](Dart first, Dart second) {
    const int order = compare_routes(first, second);
    return order != 0 ? order < 0 : first < second;
  });
  for (std::size_t i = 1; i < darts.size(); ++i) {
    if (compare_routes(darts[i - 1], darts[i]) != 0) continue;
    const Dart along = leader(darts[i - 1]);
    Lane& beside = lanes_[index_of(edge_of(darts[i - 1]))];
    beside.next = edge_of(darts[i]);
    lanes_[index_of(beside.next)] = {is_forward(darts[i]) ? along : reverse(along),
                                     beside.lane + 1};
  }
}

}  // namespace planar
