#include "evacuation/static_cuts.hpp"

#include <algorithm>
#include <numeric>

#include "evacuation/quickest_routes.hpp"
#include "flow/side_of_cut.hpp"
#include "network/overflow.hpp"

namespace planar::over_time {
namespace {

/// A minimum cut between the vehicles and the room.
struct StaticCut {
  CutOverTime terminal_cut;
  Capacity exempt = 0;  ///< The vehicles that are not held, and the room of the full sinks.
  std::vector<Arc> arcs = {};
};

Capacity more_than_all(const GroupAmounts& vehicles) {
  return std::reduce(vehicles.begin(), vehicles.end()) + 1;
}

template <class CapacityOf>
StaticCut cut_between(const EvacuationGraph& graph, const GroupAmounts& vehicles,
                      const GroupAmounts& rooms, CapacityOf capacity_of) {
  const auto node_of = [](Vertex vertex) { return Node{index_of(vertex)}; };
  const Node source = id_at<Node>(graph.vertex_count());
  const Node sink = id_at<Node>(graph.vertex_count() + 1);
  const Capacity never_binding = more_than_all(vehicles);
  std::vector<EdgeSpec> edges;
  for (const Arc arc : graph.arcs())
    edges.push_back({node_of(graph[arc].tail), node_of(graph[arc].head), capacity_of(arc)});
  for (const Group group : graph.sources())
    edges.push_back({source, node_of(graph.source_vertex(group)), vehicles[group]});
  for (const Group group : graph.sinks())
    edges.push_back(
        {node_of(graph.sink_vertex(group)), sink, std::min(rooms[group], never_binding)});
  const IdVector<Node, bool> is_inside = source_side(graph.vertex_count(), edges);

  StaticCut cut;
  for (const Group group : graph.sources()) {
    cut.terminal_cut.is_held.push_back(is_inside[node_of(graph.source_vertex(group))]);
    cut.exempt += cut.terminal_cut.is_held.back() ? 0 : vehicles[group];
  }
  for (const Group group : graph.sinks()) {
    cut.terminal_cut.is_full.push_back(is_inside[node_of(graph.sink_vertex(group))]);
    cut.exempt += cut.terminal_cut.is_full.back() ? rooms[group] : 0;
  }
  for (const Arc arc : graph.arcs()) {
    if (is_inside[node_of(graph[arc].tail)] && !is_inside[node_of(graph[arc].head)])
      cut.arcs.push_back(arc);
  }
  return cut;
}

}  // namespace

IdVector<Node, bool> source_side(std::size_t size, std::span<const EdgeSpec> edges) {
  const PreparedNetwork prepared(Network(size + 2, edges));
  const Node source = id_at<Node>(size);
  // With vehicles at every node, each augmenting path carries little. That suits pseudoflow.
  const Solution solution =
      solve(prepared, {{source}, {id_at<Node>(size + 1)}}, {.solver = "pseudoflow"});
  return side_of_cut(prepared.network(), source, solution.cut);
}

// Without a deadline capacities do not matter, only which sinks a source reaches.
Placement place_everyone(const EvacuationGraph& graph, const GroupAmounts& vehicles,
                         const GroupAmounts& rooms) {
  if (std::ranges::any_of(rooms, [](Capacity room) { return room != unlimited; })) {
    StaticCut cut =
        cut_between(graph, vehicles, rooms,
                    [never_binding = more_than_all(vehicles)](Arc) { return never_binding; });
    return {cut.exempt, std::move(cut.terminal_cut)};
  }
  Placement placement{0, {graph.routes(), IdVector<Group, bool>(rooms.size())}};
  for (const Group group : graph.sources())
    placement.vehicles += placement.proof.is_held[group] ? vehicles[group] : 0;
  placement.proof.is_held.flip();
  return placement;
}

WindowCuts::WindowCuts(const EvacuationGraph& graph, Time period, const GroupAmounts& vehicles,
                       const GroupAmounts& rooms)
    : graph_(graph),
      period_(period),
      vehicles_(vehicles),
      rooms_(rooms),
      never_binding_(more_than_all(vehicles)) {
  const QuickestRoutes on(graph, Towards::sinks);
  const QuickestRoutes back(graph, Towards::sources);
  for (const Arc arc : graph.arcs())
    through_.push_back(back.time[graph[arc].tail] + graph[arc].time + on.time[graph[arc].head]);
}

Capacity WindowCuts::window(Arc arc, Time deadline) const {
  if (graph_[arc].capacity == unlimited) return never_binding_;
  const WideCapacity vehicles =
      WideCapacity{graph_[arc].capacity} * std::max<Time>(deadline - through_[arc], 0) / period_;
  return static_cast<Capacity>(std::min<WideCapacity>(vehicles, never_binding_));
}

CutOverTime WindowCuts::terminal_cut_for(Capacity goal, Time guess,
                                         const std::function<void()>& poll) const {
  constexpr int most_cuts = 12;
  constexpr Time least_gain = 500;  // One part in so many.
  CutOverTime worst;
  Time needed = -1;
  for (int round = 0; round < most_cuts; ++round) {
    poll();
    const Time deadline = round == 0 ? guess : needed;
    StaticCut cut =
        cut_between(graph_, vehicles_, rooms_, [&](Arc arc) { return window(arc, deadline); });
    Time enough = max_time;
    for (Time less = max_time / 2; less > 0; less /= 2) {
      WideCapacity safe = cut.exempt;
      for (const Arc arc : cut.arcs) safe += window(arc, enough - less);
      if (safe >= goal) enough -= less;
    }
    if (enough <= needed) break;
    worst = std::move(cut.terminal_cut);
    needed = enough;
    if (std::abs(needed - deadline) <= needed / least_gain || needed == max_time) break;
  }
  return worst;
}

}  // namespace planar::over_time
