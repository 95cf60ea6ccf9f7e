#include "critical/local_numbering.hpp"

namespace planar {
namespace {

/// Breadth-first balls of a few hundred nodes, each grown from the rim of an earlier one.
std::vector<Node> nodes_by_balls(const Network& network) {
  constexpr std::size_t ball_size = 512;
  std::vector<Node> order;
  IdVector<Node, bool> is_listed(network.node_count());
  std::vector<Node> rims;
  const auto grow_ball = [&](Node seed) {
    if (is_listed[seed]) return;
    is_listed[seed] = true;
    const std::size_t first = order.size();
    order.push_back(seed);
    for (std::size_t next = first; next < order.size(); ++next) {
      for (const Dart out : network.darts_from(order[next])) {
        const Node neighbour = network.head(out);
        if (is_listed[neighbour]) continue;
        const bool has_room = order.size() - first < ball_size;
        is_listed[neighbour] = has_room;
        (has_room ? order : rims).push_back(neighbour);
      }
    }
  };
  std::size_t next_rim = 0;
  for (const Node node : network.nodes()) {
    grow_ball(node);
    while (next_rim < rims.size()) grow_ball(rims[next_rim++]);
  }
  return order;
}

}  // namespace

LocalNumbering::LocalNumbering(const Network& given, const Terminals& given_terminals,
                               const Solution& given_solution, std::span<const Road> given_roads)
    : terminals(given_terminals),
      flow(given_solution.flow),
      roads(given_roads.begin(), given_roads.end()) {
  const std::vector<Node> order = nodes_by_balls(given);
  IdVector<Node, Node> new_node(order.size());
  for (std::size_t i = 0; i < order.size(); ++i) new_node[order[i]] = id_at<Node>(i);

  IdVector<Dart, Dart> new_dart(given.dart_count(), none<Dart>);
  std::vector<Node> heads;
  std::vector<Capacity> capacities;
  heads.reserve(given.dart_count());
  capacities.reserve(given.dart_count());
  for (const Node node : order) {
    for (const Dart out : given.darts_from(node)) {
      if (new_dart[out] != none<Dart>) continue;
      for (const Dart dart : {out, reverse(out)}) {
        new_dart[dart] = id_at<Dart>(heads.size());
        heads.push_back(new_node[given.head(dart)]);
        capacities.push_back(given.capacity(dart));
      }
    }
  }
  network = {order.size(), std::move(heads), std::move(capacities)};

  for (Node& node : terminals.sources) node = new_node[node];
  for (Node& node : terminals.sinks) node = new_node[node];
  for (DartFlow& entry : flow) entry.dart = new_dart[entry.dart];
  for (Road& road : roads) {
    for (Dart& dart : road) dart = new_dart[dart];
  }
}

}  // namespace planar
