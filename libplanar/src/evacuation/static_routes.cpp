#include "evacuation/static_routes.hpp"

#include <algorithm>

namespace planar::over_time {
namespace {

/// Lengths count in parts of the mean travel time of a dart, which has this many. Finer parts give
/// shorter routes, and take longer.
constexpr Time mean_length = 4;
constexpr Time length_of_unknown_dart = 3 * mean_length;

/// One part in so many of a window is headroom. It is a link of its own, which counts as longer.
constexpr Capacity parts_of_window = 8;
constexpr Time length_of_headroom = 16 * mean_length;

Time mean_travel_time(const EvacuationGraph& graph) {
  Time total = 0;
  Time darts = 0;
  for (const Arc arc : graph.arcs()) {
    total += graph[arc].time;
    darts += graph[arc].dart != none<Dart> ? 1 : 0;
  }
  return total / std::max<Time>(darts, 1);
}

// A preflow also takes vehicles to where they get stuck. Sending the others back along it, from the
// sinks, leaves that out.
std::vector<DartFlow> dart_flows_of(const EvacuationGraph& graph,
                                    const IdVector<Arc, Capacity>& preflow,
                                    const GroupAmounts& vehicles) {
  IdVector<Vertex, Capacity> supplies(graph.vertex_count());
  for (const Group source : graph.sources())
    supplies[graph.source_vertex(source)] = -vehicles[source];
  for (const Arc arc : graph.sink_arcs()) supplies[graph[arc].head] += preflow[arc];
  std::vector<StaticFlow::Link> links;
  std::vector<Dart> darts;
  for (const Arc arc : graph.arcs()) {
    if (preflow[arc] == 0) continue;
    links.push_back({graph[arc].head, graph[arc].tail, preflow[arc]});
    darts.push_back(graph[arc].dart);
  }
  const StaticFlow back(std::move(supplies), links);
  std::vector<DartFlow> routes;
  for (std::size_t link = 0; link < links.size(); ++link) {
    if (darts[link] != none<Dart> && back.on(link) > 0)
      routes.push_back({darts[link], back.on(link)});
  }
  return routes;
}

}  // namespace

StaticRoutes static_routes(const Windows& windows, Time deadline, const GroupAmounts& vehicles,
                           const GroupAmounts& rooms, const DartTest& is_known, Headroom headroom) {
  return static_routes(
      windows.graph(), [&](Arc arc) { return windows.capacity(arc, deadline); }, vehicles, rooms,
      is_known, headroom);
}

StaticRoutes static_routes(const EvacuationGraph& graph, const std::function<Capacity(Arc)>& window,
                           const GroupAmounts& vehicles, const GroupAmounts& rooms,
                           const DartTest& is_known, Headroom headroom) {
  const Time unit = mean_travel_time(graph) / mean_length + 1;
  std::vector<StaticFlow::Link> links;
  std::vector<Arc> arcs;
  const auto add = [&](Arc arc, Capacity capacity, Time length) {
    if (capacity == 0) return;
    links.push_back(
        {graph[arc].tail, graph[arc].head, capacity,
         static_cast<StaticFlow::Length>(std::min<Time>(length, StaticFlow::most_length))});
    arcs.push_back(arc);
  };
  for (const Arc arc : graph.arcs()) {
    const EvacuationGraph::ArcData& data = graph[arc];
    const bool is_new = data.dart != none<Dart> && !is_known(data.dart);
    const Time length = (data.time + unit / 2) / unit + (is_new ? length_of_unknown_dart : 0);
    const Capacity capacity = window(arc);
    const Capacity spare =
        headroom == Headroom::kept && data.capacity != unlimited ? capacity / parts_of_window : 0;
    add(arc, capacity - spare, length);
    add(arc, spare, length + length_of_headroom);
  }
  const StaticFlow flow(supplies_of(graph, vehicles, rooms), links);
  IdVector<Arc, Capacity> preflow(graph.arc_count());
  for (std::size_t link = 0; link < links.size(); ++link) preflow[arcs[link]] += flow.on(link);
  StaticRoutes routes{dart_flows_of(graph, preflow, vehicles)};
  for (const Group sink : graph.sinks()) {
    Capacity arriving = 0;
    for (const Arc arc : graph.arcs_into(graph.sink_vertex(sink))) arriving += preflow[arc];
    if (arriving > 0 && arriving >= rooms[sink]) routes.full_shelters.push_back(sink);
  }
  return routes;
}

}  // namespace planar::over_time
