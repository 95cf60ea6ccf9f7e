#include "flow/strong_clusters.hpp"

#include <utility>
#include <vector>

namespace planar {
namespace {

using Part = StrongClusters::Part;

/// The parts that no cluster holds yet, as the nodes of a network.
struct ClusterLevel {
  Network network;
  IdVector<Node, Part> parts;
  IdVector<Node, std::uint32_t> sizes;  ///< In original nodes.
  IdVector<Edge, Edge> origins;
};

ClusterLevel lowest_level(const Network& network) {
  ClusterLevel level{network};
  for (const Node node : network.nodes()) level.parts.push_back(Part{index_of(node)});
  level.sizes.assign(network.node_count(), 1);
  for (const Edge edge : network.edges()) level.origins.push_back(edge);
  return level;
}

/// Grows cells breadth first until they have that size, and returns each node's by its first node.
IdVector<Node, Node> grow_cells(const ClusterLevel& level, std::size_t cell_size) {
  IdVector<Node, Node> cells(level.network.node_count(), none<Node>);
  std::vector<Node> members;
  for (const Node first : level.network.nodes()) {
    if (cells[first] != none<Node>) continue;
    cells[first] = first;
    members.assign(1, first);
    for (std::size_t i = 0, size = level.sizes[first]; i < members.size() && size < cell_size;
         ++i) {
      for (const Dart dart : level.network.darts_from(members[i])) {
        const Node next = level.network.head(dart);
        if (cells[next] != none<Node>) continue;
        cells[next] = first;
        members.push_back(next);
        size += level.sizes[next];
      }
    }
  }
  return cells;
}

Components components_in_cells(const Network& network, const IdVector<Node, Node>& cells) {
  std::vector<Capacity> within(network.dart_count());
  for (const Dart dart : network.darts()) {
    const bool is_within = cells[network.tail(dart)] == cells[network.head(dart)];
    within[index_of(dart)] = is_within && network.capacity(dart) > 0 ? 1 : 0;
  }
  return strong_components(network.with_capacities(std::move(within)));
}

/// Makes each component one node. Its part is for the caller to name.
ClusterLevel contracted(const ClusterLevel& level, const Components& components) {
  const Network& network = level.network;
  const auto merged = [&](Node node) { return Node{index_of(components.of_node[node])}; };
  ClusterLevel next;
  next.parts.assign(components.node_count.size(), none<Part>);
  next.sizes.resize(next.parts.size());
  for (const Node node : network.nodes()) next.sizes[merged(node)] += level.sizes[node];
  std::vector<EdgeSpec> edges;
  for (const Edge edge : network.edges()) {
    const Dart dart = forward_dart(edge);
    const EdgeSpec spec{merged(network.tail(dart)), merged(network.head(dart)),
                        network.capacity(dart) > 0 ? 1 : 0,
                        network.capacity(reverse(dart)) > 0 ? 1 : 0};
    if (spec.tail == spec.head || spec.capacity + spec.reverse_capacity == 0) continue;
    edges.push_back(spec);
    next.origins.push_back(level.origins[edge]);
  }
  next.network = {next.parts.size(), edges};
  return next;
}

}  // namespace

StrongClusters::StrongClusters(const Network& network)
    : node_count_(network.nodes().size()), holders_(node_count_, none<Part>), ways_out_{{0}, {}} {
  constexpr std::size_t growth = 8;
  ClusterLevel level = lowest_level(network);
  for (std::size_t cell_size = 2 * growth; cell_size < node_count_; cell_size *= growth) {
    const Components components = components_in_cells(level.network, grow_cells(level, cell_size));
    ClusterLevel next = contracted(level, components);
    for (const Node node : level.network.nodes()) {
      const Component component = components.of_node[node];
      const Node merged{index_of(component)};
      if (components.node_count[component] == 1) {
        next.parts[merged] = level.parts[node];
        continue;
      }
      if (next.parts[merged] == none<Part>) {
        next.parts[merged] = holders_.next_id();
        holders_.push_back(none<Part>);
        for (const Dart dart : next.network.darts_from(merged)) {
          const Edge edge = next.origins[edge_of(dart)];
          ways_out_.items.push_back(is_forward(dart) ? forward_dart(edge) : backward_dart(edge));
        }
        ways_out_.first.push_back(static_cast<std::uint32_t>(ways_out_.items.size()));
      }
      holders_[level.parts[node]] = next.parts[merged];
    }
    level = std::move(next);
  }
}

}  // namespace planar
