#include "evacuation/joined_graph.hpp"

#include <algorithm>

namespace planar::over_time {
namespace {

/// The nodes with a rule, and those a few two-way streets from one.
IdVector<Node, bool> near_rules(const Problem& roads) {
  constexpr int most_streets = 4;
  const Network& network = roads.prepared.network();
  IdVector<Node, bool> is_near(network.node_count());
  std::vector<Node> farthest;
  const auto reach = [&](Node node) {
    if (!is_near[node]) farthest.push_back(node);
    is_near[node] = true;
  };
  for (const Turn turn : roads.turns.forbidden()) reach(network.head(turn.from));
  for (int streets = 0; streets < most_streets; ++streets) {
    for (const Node node : std::exchange(farthest, {})) {
      for (const Dart dart : network.darts_from(node)) {
        if (network.capacity(dart) > 0 && network.capacity(reverse(dart)) > 0)
          reach(network.head(dart));
      }
    }
  }
  return is_near;
}

/// The nodes at which one of the graph's darts may not turn onto another.
IdVector<Node, bool> with_forbidden_turn(const EvacuationGraph& graph, const Problem& roads) {
  const Network& network = roads.prepared.network();
  IdVector<Dart, bool> is_used(network.dart_count());
  for (const Arc arc : graph.arcs()) {
    if (graph[arc].dart != none<Dart>) is_used[graph[arc].dart] = true;
  }
  IdVector<Node, bool> has_one(network.node_count());
  for (const Dart from : network.darts()) {
    if (!is_used[from]) continue;
    for (const Dart onto : network.darts_from(network.head(from))) {
      if (is_used[onto] && !roads.turns.allows(from, onto)) has_one[network.head(from)] = true;
    }
  }
  return has_one;
}

EvacuationGraph joined(const EvacuationGraph& whole, const Problem& roads,
                       IdVector<Node, bool> stays_split) {
  for (const NodeLimit& limit : roads.terminals.node_limits) stays_split[limit.node] = true;

  IdVector<Node, Vertex> last_at(stays_split.size(), none<Vertex>);
  IdVector<Vertex, Node> places;
  IdVector<Vertex, Vertex> renamed;
  for (const Vertex inner : first_ids<Vertex>(whole.inner_count())) {
    const Node node = whole.place(inner);
    if (stays_split[node] || last_at[node] == none<Vertex>) {
      last_at[node] = places.next_id();
      places.push_back(node);
    }
    renamed.push_back(last_at[node]);
  }
  for (std::size_t terminal = 0; renamed.size() < whole.vertex_count(); ++terminal)
    renamed.push_back(id_at<Vertex>(places.size() + terminal));

  std::vector<EvacuationGraph::ArcData> arc_list;
  for (const Vertex tail : whole.vertices()) {
    Vertex last_start = none<Vertex>;
    for (const Arc arc : whole.arcs_from(tail)) {
      EvacuationGraph::ArcData data = whole[arc];
      data.tail = renamed[tail];
      data.head = renamed[data.head];
      const bool is_repeated =
          whole.is_source(tail) && std::exchange(last_start, data.head) == data.head;
      if (data.tail != data.head && !is_repeated) arc_list.push_back(data);
    }
  }
  return {std::move(places), whole.sinks().size(), whole.sources().size(), arc_list};
}

}  // namespace

EvacuationGraph with_nodes_joined(const EvacuationGraph& whole, const Problem& roads) {
  return joined(whole, roads, near_rules(roads));
}

EvacuationGraph with_free_nodes_joined(const EvacuationGraph& graph, const Problem& roads) {
  return joined(graph, roads, with_forbidden_turn(graph, roads));
}

}  // namespace planar::over_time
