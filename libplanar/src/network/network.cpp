#include "planar/network.hpp"

#include <utility>

#include <fmt/format.h>

#include "base/grouping.hpp"
#include "network/input_checks.hpp"
#include "network/overflow.hpp"
#include "patched_array.hpp"
#include "planar/error.hpp"
#include "sort_unique.hpp"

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
  check_and_index();
}

Network Network::restored(std::size_t node_count, SharedArray<Node> heads,
                          SharedArray<Capacity> capacities, Adjacency adjacency,
                          Capacity finite_total, std::size_t unlimited_darts) {
  Network network;
  network.node_count_ = node_count;
  network.heads_ = std::move(heads);
  network.capacities_ = std::move(capacities);
  network.check_sizes();
  const auto& [first_dart, darts] = adjacency;
  if (first_dart.size() != node_count + 1 || darts.size() != network.dart_count() ||
      first_dart[0] != 0 || first_dart[node_count] != darts.size() ||
      (first_dart.pager() == nullptr) != (darts.pager() == nullptr)) {
    throw Error(Fault::bad_input, "the lists of darts do not fit the network");
  }
  network.adjacency_ = std::move(adjacency);
  CapacityTotal total;
  total.add_finite(finite_total);
  total.add_unlimited(unlimited_darts);
  if (finite_total < 0 || !total.fits()) throw overflow_error();
  network.finite_total_ = finite_total;
  network.unlimited_darts_ = unlimited_darts;
  return network;
}

Network Network::with_capacities(SharedArray<Capacity> capacities) const {
  Network changed = *this;
  changed.capacities_ = std::move(capacities);
  changed.check_sizes();
  changed.add_up_capacities();
  return changed;
}

Network Network::with_changes(std::span<const CapacityChange> changes) const {
  std::vector<Patch<Capacity>> patches;
  std::vector<Dart> darts;
  for (const CapacityChange change : changes) {
    require_fit(change, *this);
    patches.emplace_back(index_of(change.dart), change.capacity);
    darts.push_back(change.dart);
  }
  Network changed = *this;
  changed.capacities_ = patched(capacities_, std::move(patches));
  CapacityTotal total;
  total.add_finite(finite_total_);
  total.add_unlimited(unlimited_darts_);
  sort_unique(darts);
  for (const Dart dart : darts) {
    total.add(capacity(dart), -1);
    total.add(changed.capacity(dart));
  }
  if (!total.fits()) throw overflow_error();
  changed.finite_total_ = total.finite();
  changed.unlimited_darts_ = total.unlimited_count();
  return changed;
}

std::span<const Dart> Network::checked_darts_from(Node node) const {
  const auto& [first_dart, all] = adjacency_;
  const auto darts = all.slice(first_dart[index_of(node)], first_dart[index_of(node) + 1]);
  for (std::size_t i = 0; i < darts.size(); ++i) {
    if (tail(darts[i]) != node || (i > 0 && darts[i] <= darts[i - 1])) all.pager()->reject();
  }
  return darts;
}

void Network::check_sizes() const {
  if (heads_.size() % 2 != 0 || heads_.size() != capacities_.size()) {
    throw Error(Fault::bad_input, "a network needs two heads and two capacities for each edge");
  }
  if (node_count() > max_nodes || edge_count() > max_edges) {
    throw Error(Fault::too_large,
                fmt::format("a network of {} nodes and {} edges is past the limit of {} and {}. "
                            "Cut out the region that you need",
                            node_count(), edge_count(), max_nodes, max_edges));
  }
}

void Network::add_up_capacities() {
  const std::span<const Capacity> capacities = capacities_.span();
  CapacityTotal total;
  for (const Dart dart : darts()) {
    const Capacity capacity = capacities[index_of(dart)];
    if (capacity < 0) {
      throw Error(Fault::bad_input,
                  fmt::format("edge {} has a negative capacity. Use 0 for a closed direction",
                              index_of(edge_of(dart))));
    }
    total.add(capacity);
  }
  if (!total.fits()) throw overflow_error();
  finite_total_ = total.finite();
  unlimited_darts_ = total.unlimited_count();
}

void Network::check_and_index() {
  check_sizes();
  const std::span<const Node> heads = heads_.span();
  for (const Dart dart : darts()) {
    if (index_of(heads[index_of(dart)]) >= node_count()) {
      throw Error(
          Fault::bad_input,
          fmt::format("edge {} ends at node {}, but there are only {} nodes, numbered from 0",
                      index_of(edge_of(dart)), index_of(head(dart)), node_count()));
    }
  }
  add_up_capacities();

  auto by_tail = group_by_key<Node, Dart>(node_count(), [&](auto emit) {
    for (const Dart dart : darts()) emit(heads[index_of(reverse(dart))], dart);
  });
  adjacency_ = {std::move(by_tail.first), std::move(by_tail.items)};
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
