#include "node_index.hpp"

#include <algorithm>
#include <atomic>
#include <iterator>
#include <limits>
#include <utility>

#include <tbb/parallel_for.h>

#include "network/shared_cache.hpp"
#include "planar/error.hpp"
#include "structures/hilbert_curve.hpp"

namespace planar {
namespace {

std::vector<std::size_t> first_cells_for(std::size_t node_count) {
  std::size_t count = (node_count + NodeIndex::leaf_nodes - 1) / NodeIndex::leaf_nodes;
  std::vector<std::size_t> first{0, count};
  while (count > 1) {
    count = (count + NodeIndex::fan_out - 1) / NodeIndex::fan_out;
    first.push_back(first.back() + count);
  }
  return first;
}

std::size_t nodes_in_cell_at(std::size_t level) {
  static_assert(NodeIndex::fan_out == 4);
  return NodeIndex::leaf_nodes << (2 * level);
}

void widen(Rectangle& rectangle, const Rectangle& other) {
  auto& [low, high] = rectangle;
  low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y)};
  high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y)};
}

Rectangle spot_of(const Drawing& drawing, Node node) {
  const Point position = drawing.position(node);
  return {position, position};
}

Rectangle around_line(const PreparedNetwork& prepared, Edge edge) {
  const Drawing& drawing = prepared.drawing();
  Rectangle rectangle = spot_of(drawing, prepared.network().tail(forward_dart(edge)));
  widen(rectangle, spot_of(drawing, prepared.network().head(forward_dart(edge))));
  for (const Point bend : drawing.bends(edge)) widen(rectangle, {bend, bend});
  return rectangle;
}

NodeIndex::Cell leaf_around(const PreparedNetwork& prepared, std::span<const Node> nodes) {
  const Rectangle first = spot_of(prepared.drawing(), nodes.front());
  NodeIndex::Cell leaf{first, first};
  for (const Node node : nodes) {
    widen(leaf.nodes, spot_of(prepared.drawing(), node));
    for (const Dart dart : prepared.network().darts_from(node))
      widen(leaf.reach, around_line(prepared, edge_of(dart)));
  }
  widen(leaf.reach, leaf.nodes);
  return leaf;
}

double squared_gap_to(const Rectangle& rectangle, Point point) {
  const double x = std::max({rectangle.low.x - point.x, point.x - rectangle.high.x, 0.0});
  const double y = std::max({rectangle.low.y - point.y, point.y - rectangle.high.y, 0.0});
  return x * x + y * y;
}

/// One question scans a few times at most, and a matrix of ten pairs gets the index.
constexpr std::size_t scans_that_cost_an_index = 16;

struct NodeScans {
  mutable std::atomic<std::size_t> count = 0;
};

std::atomic<std::size_t>& node_scans_of(const PreparedNetwork& prepared) {
  return SharedCache::get<NodeScans>(prepared, [] { return NodeScans(); }).count;
}

/// Stands in for a stored index that does not reach the bends.
struct RebuiltIndex : NodeIndex {
  using NodeIndex::NodeIndex;
};

}  // namespace

std::span<const Node> NodeIndex::nodes_of(Place place) const {
  const std::size_t size = nodes_in_cell_at(place.level);
  return parts_.order.slice(place.number * size,
                            std::min((place.number + 1) * size, parts_.order.size()));
}

template <class Visit>
void NodeIndex::for_each_child(Place place, Visit visit) const {
  const std::size_t last = std::min((place.number + 1) * fan_out,
                                    first_cell_[place.level] - first_cell_[place.level - 1]);
  for (std::size_t child = place.number * fan_out; child < last; ++child)
    visit(Place{place.level - 1, child});
}

NodeIndex::NodeIndex(const PreparedNetwork& prepared)
    : first_cell_(first_cells_for(prepared.network().node_count())) {
  const std::vector<std::uint32_t> along_curve = hilbert_order(prepared.drawing().positions());
  std::vector<Node> order(along_curve.size());
  std::ranges::transform(along_curve, order.begin(), id_at<Node>);
  parts_.order = std::move(order);

  std::vector<Cell> cells(first_cell_.back());
  constexpr std::size_t leaves_of_a_task = 1024;
  tbb::parallel_for(tbb::blocked_range<std::size_t>(0, first_cell_[1], leaves_of_a_task),
                    [&](const auto& leaves) {
                      for (std::size_t leaf = leaves.begin(); leaf < leaves.end(); ++leaf)
                        cells[leaf] = leaf_around(prepared, nodes_of({0, leaf}));
                    });
  for (std::size_t level = 1; level <= root().level; ++level) {
    const Cell* const below = &cells[first_cell_[level - 1]];
    for (std::size_t i = 0; i < first_cell_[level + 1] - first_cell_[level]; ++i) {
      Cell& parent = cells[first_cell_[level] + i] = below[i * fan_out];
      for_each_child({level, i}, [&](Place child) {
        widen(parent.nodes, below[child.number].nodes);
        widen(parent.reach, below[child.number].reach);
      });
    }
  }
  parts_.cells = std::move(cells);
}

NodeIndex::NodeIndex(Parts parts)
    : parts_(std::move(parts)), first_cell_(first_cells_for(parts_.order.size())) {
  if (parts_.cells.size() != first_cell_.back())
    throw Error(Fault::bad_input, "the cells of the spatial index do not fit its nodes");
}

void NodeIndex::find(const Region& region, FoundNodes& found) const {
  using enum Region::Share;
  const auto append = [&](Place place, std::vector<Node>& nodes) {
    const std::span<const Node> added = nodes_of(place);
    nodes.insert(nodes.end(), added.begin(), added.end());
  };
  for (std::vector<Place> open{root()}; !open.empty();) {
    const Place place = open.back();
    open.pop_back();
    const Region::Share share = region.share_of(cell(place).nodes);
    if (share == nothing) continue;
    if (share == all && region.share_of(cell(place).reach) == all) {
      append(place, found.interior);
    } else if (place.level > 0) {
      for_each_child(place, [&](Place child) { open.push_back(child); });
    } else if (share == all) {
      append(place, found.rim);
    } else {
      region.pick(nodes_of(place), found.rim);
    }
  }
}

std::vector<Node> NodeIndex::reaching(const RectangleTest& may_meet) const {
  std::vector<Node> nodes;
  for (std::vector<Place> open{root()}; !open.empty();) {
    const Place place = open.back();
    open.pop_back();
    if (!may_meet(cell(place).reach)) continue;
    if (place.level > 0) {
      for_each_child(place, [&](Place child) { open.push_back(child); });
    } else {
      std::ranges::copy(nodes_of(place), std::back_inserter(nodes));
    }
  }
  return nodes;
}

// Branch and bound, into the nearest child first.
Node NodeIndex::nearest(const Drawing& drawing, Point point) const {
  Node best{};
  double least = std::numeric_limits<double>::infinity();
  for (std::vector<std::pair<double, Place>> open{{0, root()}}; !open.empty();) {
    const auto [gap, place] = open.back();
    open.pop_back();
    if (gap >= least) continue;
    if (place.level == 0) {
      for (const Node node : nodes_of(place)) {
        const double own = squared_gap_to(spot_of(drawing, node), point);
        if (own >= least) continue;
        least = own;
        best = node;
      }
      continue;
    }
    const std::size_t first = open.size();
    for_each_child(place, [&](Place child) {
      open.emplace_back(squared_gap_to(cell(child).nodes, point), child);
      if (open.size() > first + 1 && open.back().first > open[open.size() - 2].first)
        std::swap(open.back(), open[open.size() - 2]);
    });
  }
  return best;
}

NodeIndex::Level NodeIndex::level_of_at_most(std::size_t cells) const {
  std::size_t level = 0;
  while (level < root().level && first_cell_[level + 1] - first_cell_[level] > cells) ++level;
  return {parts_.cells.slice(first_cell_[level], first_cell_[level + 1]), nodes_in_cell_at(level)};
}

const NodeIndex& node_index(const PreparedNetwork& prepared) {
  node_scans_of(prepared) = scans_that_cost_an_index;
  return SharedCache::get<NodeIndex>(prepared);
}

const NodeIndex* node_index_if_it_pays(const PreparedNetwork& prepared) {
  if (++node_scans_of(prepared) < scans_that_cost_an_index) return nullptr;
  return &SharedCache::get<NodeIndex>(prepared);
}

Rectangle extent_of(const PreparedNetwork& prepared) {
  if (const NodeIndex* index = node_index_if_it_pays(prepared)) return index->extent();
  Rectangle extent = spot_of(prepared.drawing(), Node{0});
  for (const Point position : prepared.drawing().positions()) widen(extent, {position, position});
  return extent;
}

Rectangle extent_of_lines(const PreparedNetwork& prepared) {
  if (const NodeIndex* index = node_index_if_it_pays(prepared);
      index != nullptr && index->parts().reaches_bends)
    return index->level_of_at_most(1).cells.front().reach;
  Rectangle extent = extent_of(prepared);
  for (const Point bend : prepared.drawing().all_bends()) widen(extent, {bend, bend});
  return extent;
}

std::vector<Edge> edges_near(const PreparedNetwork& prepared, const RectangleTest& may_meet) {
  const Network& network = prepared.network();
  const NodeIndex* index = node_index_if_it_pays(prepared);
  std::vector<Edge> edges;
  const auto consider = [&](Edge edge) {
    if (may_meet(around_line(prepared, edge))) edges.push_back(edge);
  };
  if (index == nullptr) {
    for (const Edge edge : network.edges()) consider(edge);
    return edges;
  }
  if (!index->parts().reaches_bends) index = &SharedCache::get<RebuiltIndex>(prepared);
  for (const Node node : index->reaching(may_meet)) {
    for (const Dart dart : network.darts_from(node)) {
      if (is_forward(dart)) consider(edge_of(dart));
    }
  }
  std::ranges::sort(edges);
  return edges;
}

PreparedNetwork with_changes(const PreparedNetwork& prepared,
                             std::span<const CapacityChange> changes) {
  PreparedNetwork changed(prepared.network().with_changes(changes), prepared.drawing());
  if (node_scans_of(prepared) >= scans_that_cost_an_index)
    restore_node_index(changed, node_index(prepared).parts());
  return changed;
}

void restore_node_index(const PreparedNetwork& prepared, NodeIndex::Parts parts) {
  if (prepared.drawing().empty() || parts.order.size() != prepared.network().node_count())
    throw Error(Fault::bad_input, "the spatial index does not fit the network");
  SharedCache::get<NodeIndex>(prepared, [&] { return NodeIndex(std::move(parts)); });
  node_scans_of(prepared) = scans_that_cost_an_index;
}

}  // namespace planar
