#include "evacuation/static_cuts.hpp"

#include <algorithm>
#include <numeric>

#include "evacuation/quickest_routes.hpp"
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
  std::vector<StaticFlow::Link> links;
  links.reserve(graph.arc_count());
  for (const Arc arc : graph.arcs())
    links.push_back({graph[arc].tail, graph[arc].head, capacity_of(arc)});
  const IdVector<Vertex, bool> is_inside =
      StaticFlow(supplies_of(graph, vehicles, rooms), links).source_side();

  StaticCut cut;
  for (const Group group : graph.sources()) {
    cut.terminal_cut.is_held.push_back(is_inside[graph.source_vertex(group)]);
    cut.exempt += cut.terminal_cut.is_held.back() ? 0 : vehicles[group];
  }
  for (const Group group : graph.sinks()) {
    cut.terminal_cut.is_full.push_back(is_inside[graph.sink_vertex(group)]);
    cut.exempt += cut.terminal_cut.is_full.back() ? rooms[group] : 0;
  }
  for (const Arc arc : graph.arcs()) {
    if (is_inside[graph[arc].tail] && !is_inside[graph[arc].head]) cut.arcs.push_back(arc);
  }
  return cut;
}

}  // namespace

IdVector<Vertex, Capacity> supplies_of(const EvacuationGraph& graph, const GroupAmounts& vehicles,
                                       const GroupAmounts& rooms) {
  IdVector<Vertex, Capacity> supplies(graph.vertex_count());
  for (const Group group : graph.sources()) supplies[graph.source_vertex(group)] = vehicles[group];
  for (const Group group : graph.sinks()) supplies[graph.sink_vertex(group)] = -rooms[group];
  return supplies;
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

Windows::Windows(EvacuationGraph graph, Time period, const GroupAmounts& vehicles)
    : graph_(std::move(graph)), period_(period), never_binding_(more_than_all(vehicles)) {
  const QuickestRoutes on(graph_, Towards::sinks);
  const QuickestRoutes back(graph_, Towards::sources);
  for (const Arc arc : graph_.arcs())
    through_.push_back(back.time[graph_[arc].tail] + graph_[arc].time + on.time[graph_[arc].head]);
}

Capacity Windows::capacity(Arc arc, Time deadline) const {
  if (graph_[arc].capacity == unlimited) return never_binding_;
  const WideCapacity vehicles =
      WideCapacity{graph_[arc].capacity} * std::max<Time>(deadline - through_[arc], 0) / period_;
  return static_cast<Capacity>(std::min<WideCapacity>(vehicles, never_binding_));
}

std::optional<CutOverTime> slowest_terminal_cut(const Windows& windows,
                                                const GroupAmounts& vehicles,
                                                const GroupAmounts& rooms, const Clearance& goal,
                                                Time guess, const std::function<void()>& poll) {
  constexpr int most_cuts = 12;
  constexpr Time least_gain = 500;  // One part in so many.
  std::optional<CutOverTime> worst;
  Time needed = goal.at_least;
  Time deadline = guess;
  for (int round = 0; round < most_cuts; ++round) {
    poll();
    StaticCut cut = cut_between(windows.graph(), vehicles, rooms,
                                [&](Arc arc) { return windows.capacity(arc, deadline); });
    Time enough = max_time;
    for (Time less = max_time / 2; less > 0; less /= 2) {
      WideCapacity safe = cut.exempt;
      for (const Arc arc : cut.arcs) safe += windows.capacity(arc, enough - less);
      if (safe >= goal.vehicles) enough -= less;
    }
    if (enough > needed) {
      worst = std::move(cut.terminal_cut);
      needed = enough;
    }
    if (std::abs(needed - deadline) <= needed / least_gain || needed == max_time) break;
    deadline = needed;
  }
  return worst;
}

}  // namespace planar::over_time
