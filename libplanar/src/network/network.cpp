#include "planar/network.hpp"

#include <utility>

#include <fmt/core.h>

#include "base/grouping.hpp"
#include "network/overflow.hpp"
#include "planar/error.hpp"

namespace planar {

Network::Network(std::size_t node_count, std::span<const EdgeSpec> edges)
    : node_count_(node_count) {
  std::vector<Node> heads;
  std::vector<Capacity> capacities;
  heads.reserve(2 * edges.size());
  capacities.reserve(2 * edges.size());
  for (const EdgeSpec& edge : edges) {
    heads.push_back(edge.head);
    heads.push_back(edge.tail);
    capacities.push_back(edge.capacity);
    capacities.push_back(edge.reverse_capacity);
  }
  heads_ = std::move(heads);
  capacities_ = std::move(capacities);
  check_and_index();
}

Network::Network(std::size_t node_count, SharedArray<Node> heads, SharedArray<Capacity> capacities)
    : node_count_(node_count), heads_(std::move(heads)), capacities_(std::move(capacities)) {
  if (heads_.size() % 2 != 0 || heads_.size() != capacities_.size()) {
    throw Error(Fault::bad_input, "a network needs two heads and two capacities for each edge");
  }
  check_and_index();
}

void Network::check_and_index() {
  if (node_count() > max_nodes || edge_count() > max_edges) {
    throw Error(Fault::too_large,
                fmt::format("a network of {} nodes and {} edges is past the limit of {} and {}. "
                            "Cut out the region that you need",
                            node_count(), edge_count(), max_nodes, max_edges));
  }
  CapacityTotal total;
  for (const Dart dart : darts()) {
    if (index_of(head(dart)) >= node_count()) {
      throw Error(
          Fault::bad_input,
          fmt::format("edge {} ends at node {}, but there are only {} nodes, numbered from 0",
                      index_of(edge_of(dart)), index_of(head(dart)), node_count()));
    }
    if (capacity(dart) < 0) {
      throw Error(Fault::bad_input,
                  fmt::format("edge {} has a negative capacity. Use 0 for a closed direction",
                              index_of(edge_of(dart))));
    }
    if (capacity(dart) == unlimited) {
      total.add_unlimited();
    } else {
      total.add_finite(capacity(dart));
    }
  }
  if (!total.fits()) throw overflow_error();
  finite_total_ = total.finite();

  auto by_tail = group_by_key<Node, Dart>(node_count(), [&](auto emit) {
    for (const Dart dart : darts()) emit(tail(dart), dart);
  });
  first_dart_ = std::move(by_tail.first);
  darts_by_tail_ = std::move(by_tail.items);
}

Components connected_components(const Network& network) {
  Components components;
  components.of_node.assign(network.node_count(), none<Component>);
  std::vector<Node> reached;
  for (const Node start : network.nodes()) {
    if (components.of_node[start] != none<Component>) continue;
    const Component component = components.node_count.next_id();
    components.of_node[start] = component;
    reached.assign(1, start);
    for (std::size_t i = 0; i < reached.size(); ++i) {
      for (const Dart dart : network.darts_from(reached[i])) {
        const Node neighbour = network.head(dart);
        if (components.of_node[neighbour] != none<Component>) continue;
        components.of_node[neighbour] = component;
        reached.push_back(neighbour);
      }
    }
    components.node_count.push_back(static_cast<std::uint32_t>(reached.size()));
  }
  return components;
}

}  // namespace planar
