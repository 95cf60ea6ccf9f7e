#include "terminals/node_finder.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

#include "terminals/regions.hpp"

namespace planarflow {
namespace {

using planar::NodeIndex;

void find_with(const NodeIndex* index, const Dataset& dataset, const planar::Region& region,
               planar::FoundNodes& found) {
  if (index != nullptr) return index->find(region, found);
  std::array<Node, 1024> batch{};
  const std::size_t node_count = dataset.network().node_count();
  for (std::size_t first = 0; first < node_count; first += batch.size()) {
    for (std::size_t i = 0; i < batch.size(); ++i) batch[i] = id_at<Node>(first + i);
    region.pick(std::span(batch).first(std::min(batch.size(), node_count - first)), found.rim);
  }
}

/// The nodes that may be among the outermost on one side. A node's *depth* is its coordinate,
/// counted from that side inwards. The last node to be chosen lies between two depths, which the
/// index brings close together, and only the nodes near them are left to be ranked.
class SideRegion final : public planar::Region {
 public:
  using Compass = TerminalSpec::Side::Compass;

  SideRegion(const planar::Drawing& drawing, Compass compass)
      : drawing_(drawing),
        is_along_x_(compass == Compass::west || compass == Compass::east),
        sign_(compass == Compass::west || compass == Compass::south ? 1 : -1) {}

  /// Too few cells start before the one depth to hold `count` nodes, and enough end by the other.
  void narrow(const NodeIndex& index, std::size_t count) {
    constexpr std::size_t most_cells = 1U << 14U;
    const auto [cells, cell_nodes] = index.level_of_at_most(most_cells);
    std::vector<Depths> ranked;
    ranked.reserve(cells.size());
    for (const NodeIndex::Cell& cell : cells) ranked.push_back(depths_of(cell.nodes));
    const auto at_rank = [&](std::size_t rank, double Depths::*end) {
      std::ranges::nth_element(ranked, ranked.begin() + rank, {}, end);
      return ranked[rank].*end;
    };
    const std::size_t too_few = (count - 1) / cell_nodes;
    const std::size_t enough = too_few + 2;  // One of them may be the last, which is not full.
    last_.least = at_rank(too_few, &Depths::least);
    if (enough <= ranked.size()) last_.most = at_rank(enough - 1, &Depths::most);
  }

  double depth_of(Node node) const {
    const Point at = drawing_.unwrapped(drawing_.position(node));
    return sign_ * (is_along_x_ ? at.x : at.y);
  }

  /// `all` is for nodes that are sure to be chosen.
  Share share_of(const planar::Rectangle& rectangle) const override {
    const Depths depths = depths_of(rectangle);
    if (depths.least > last_.most) return Share::nothing;
    return depths.most < last_.least ? Share::all : Share::some;
  }

  void pick(std::span<const Node> nodes, std::vector<Node>& picked) const override {
    for (const Node node : nodes) {
      if (depth_of(node) <= last_.most) picked.push_back(node);
    }
  }

 private:
  struct Depths {
    double least = -std::numeric_limits<double>::infinity();
    double most = std::numeric_limits<double>::infinity();
  };

  Depths depths_of(const planar::Rectangle& rectangle) const {
    const double seam = drawing_.parts().seam;
    if (is_along_x_ && rectangle.low.x < seam && seam <= rectangle.high.x) return {};
    const Point low = drawing_.unwrapped(rectangle.low);
    const Point high = drawing_.unwrapped(rectangle.high);
    const Depths plain = is_along_x_ ? Depths{low.x, high.x} : Depths{low.y, high.y};
    return sign_ > 0 ? plain : Depths{-plain.most, -plain.least};
  }

  const planar::Drawing& drawing_;
  bool is_along_x_;
  double sign_;
  Depths last_;
};

Node nearest_by_scan(std::span<const Point> positions, Point point) {
  const auto squared_gap = [&](Point other) {
    return (other.x - point.x) * (other.x - point.x) + (other.y - point.y) * (other.y - point.y);
  };
  return id_at<Node>(std::ranges::min_element(positions, {}, squared_gap) - positions.begin());
}

}  // namespace

Box extent_of_nodes(const Dataset& dataset) {
  const auto [low, high] = extent_of(dataset.prepared);
  return {low, high};
}

void find_nodes(const Dataset& dataset, const planar::Region& region, planar::FoundNodes& found) {
  find_with(node_index_if_it_pays(dataset.prepared), dataset, region, found);
}

planar::FoundNodes nodes_on_side(const Dataset& dataset, const TerminalSpec::Side& side) {
  const auto node_count = static_cast<long long>(dataset.network().node_count());
  const std::size_t count =
      std::clamp(std::llround(side.share * static_cast<double>(node_count)), 1LL, node_count);
  const NodeIndex* index = node_index_if_it_pays(dataset.prepared);
  SideRegion region(dataset.drawing(), side.compass);
  if (index != nullptr) region.narrow(*index, count);
  planar::FoundNodes found;
  find_with(index, dataset, region, found);
  if (found.interior.size() > count || found.size() < count)
    fail("{}: is damaged: its spatial index does not fit its nodes. Make it anew", dataset.input);

  std::vector<std::pair<double, Node>> ranked;
  ranked.reserve(found.rim.size());
  for (const Node node : found.rim) ranked.emplace_back(region.depth_of(node), node);
  found.rim.resize(count - found.interior.size());
  std::ranges::nth_element(ranked, ranked.begin() + found.rim.size());
  for (std::size_t i = 0; i < found.rim.size(); ++i) found.rim[i] = ranked[i].second;
  return found;
}

// The node nearest in plain coordinates bounds the distance on the ground.
Node nearest_node(const Dataset& dataset, Point point) {
  const planar::Drawing& drawing = dataset.drawing();
  const NodeIndex* index = node_index_if_it_pays(dataset.prepared);
  const auto rank = [&](Node node) {
    return std::pair(dataset.crs.metres(point, drawing.position(node)), node);
  };
  auto least = rank(index != nullptr ? index->nearest(drawing, point)
                                     : nearest_by_scan(drawing.positions(), point));
  planar::FoundNodes rivals;
  find_with(index, dataset, CircleRegion(dataset, point, least.first), rivals);
  for (const auto* nodes : {&rivals.rim, &rivals.interior}) {
    for (const Node node : *nodes) least = std::min(least, rank(node));
  }
  return least.second;
}

}  // namespace planarflow
