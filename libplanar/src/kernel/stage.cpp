#include "kernel/stage.hpp"

#include "kernel/layout.hpp"
#include "large_array.hpp"
#include "structures/hilbert_curve.hpp"

namespace planar {
namespace {

IdVector<Node, std::uint32_t> ranks_in(const std::vector<Node>& order) {
  IdVector<Node, std::uint32_t> ranks(order.size());
  for (std::uint32_t rank = 0; rank < order.size(); ++rank) ranks[order[rank]] = rank;
  return ranks;
}

std::vector<Position> positions_of(std::span<const Node> nodes, const Layout& layout) {
  std::vector<Position> positions;
  positions.reserve(nodes.size());
  for (const Node node : nodes) positions.push_back(layout[node]);
  return positions;
}

/// Ranks the nodes along a curve through made-up positions, and returns those by their new ranks.
std::vector<Position> rank_by_landmarks(Stage& stage) {
  const Layout layout(stage.network, {});
  std::vector<Point> points;
  points.reserve(stage.order.size());
  for (const Node node : stage.order) points.push_back({layout[node].x, layout[node].y});
  stage.reorder(hilbert_order(points));
  return positions_of(stage.order, layout);
}

}  // namespace

Stage::Stage(Network original, std::vector<Node> ranked)
    : network(std::move(original)),
      order(std::move(ranked)),
      ranks(ranks_in(order)),
      origins(order) {}

Stage::Stage(Network derived, std::vector<Node> node_origins, std::vector<Link> edge_origins)
    : network(std::move(derived)),
      origins(std::move(node_origins)),
      links(std::move(edge_origins)) {
  order.reserve(origins.size());
  for (const Node node : network.nodes()) order.push_back(node);
  ranks = ranks_in(order);
}

void Stage::reorder(std::span<const std::uint32_t> old_ranks) {
  for (std::vector<Node>* by_rank : {&order, &origins}) {
    const std::vector<Node> old = *by_rank;
    for (std::size_t rank = 0; rank < old.size(); ++rank) (*by_rank)[rank] = old[old_ranks[rank]];
  }
  ranks = ranks_in(order);
}

Core as_core(Stage& stage, std::uint32_t move_count, const PreparedNetwork& original) {
  Core core{move_count};
  core.spots = original.drawing().empty() ? rank_by_landmarks(stage)
                                          : positions_of(stage.origins, layout_of(original));
  const Network& network = stage.network;
  std::vector<Vertex> vertices(original.network().node_count(), none<Vertex>);
  std::vector<std::uint32_t> first_arcs{0};
  LargeArray<Kernel::CoreArc> arcs;
  LargeArray<Link> links;
  first_arcs.reserve(network.node_count() + 1);
  arcs.reserve(network.dart_count());
  links.reserve(network.dart_count());
  IdVector<Edge, Arc> first_of_pair(network.edge_count());
  for (std::uint32_t rank = 0; rank < stage.order.size(); ++rank) {
    vertices[index_of(stage.origins[rank])] = Vertex{rank};
    for (const Dart dart : network.darts_from(stage.order[rank])) {
      const std::uint32_t head = stage.ranks[network.head(dart)];
      const Width width = stage.width(dart);
      if (head == rank || is_closed(width)) continue;
      const auto arc = id_at<Arc>(arcs.size());
      Arc& twin = first_of_pair[edge_of(dart)];
      arcs.push_back({Vertex{head}, twin, width.along});
      links.push_back(stage.link(dart));
      (head < rank ? arcs[index_of(twin)].twin : twin) = arc;
    }
    first_arcs.push_back(static_cast<std::uint32_t>(arcs.size()));
  }
  core.vertices = std::move(vertices);
  core.nodes = stage.origins;
  core.first_arcs = std::move(first_arcs);
  core.arcs = share(std::move(arcs));
  core.links = share(std::move(links));
  return core;
}

}  // namespace planar
