#include "evacuation/quickest_route_bound.hpp"

#include <algorithm>

#include "evacuation/quickest_routes.hpp"

namespace planar::over_time {

QuickestRouteBound::QuickestRouteBound(const EvacuationGraph& graph, Time period)
    : graph_(graph), period_(period) {
  QuickestRoutes routes(graph);
  IdVector<Vertex, bool> is_used(graph.vertex_count());
  const auto use = [&](Vertex vertex) {
    const Arc arc = routes.first_arc[vertex];
    if (arc == none<Arc>) return;
    tree_.push_back(arc);
    is_used[graph[arc].head] = true;
  };
  for (const Group source : graph.sources()) use(graph.source_vertex(source));
  for (; !routes.nearest_first.empty(); routes.nearest_first.pop_back()) {
    if (is_used[routes.nearest_first.back()]) use(routes.nearest_first.back());
  }
  to_safety_ = std::move(routes.time);
}

Time QuickestRouteBound::time_for(Capacity wanted, const GroupAmounts& vehicles,
                                  const GroupAmounts& rooms) const {
  IdVector<Vertex, Capacity> passing(graph_.vertex_count());
  Capacity total = 0;
  Time longest_drive = 0;
  for (const Group source : graph_.sources()) {
    const Vertex terminal = graph_.source_vertex(source);
    total += passing[terminal] = vehicles[source];
    if (vehicles[source] > 0) longest_drive = std::max(longest_drive, to_safety_[terminal]);
  }
  double periods = 0;
  for (const Arc arc : tree_) {
    const EvacuationGraph::ArcData& data = graph_[arc];
    passing[data.head] += passing[data.tail];
    periods = std::max(
        periods, static_cast<double>(passing[data.tail]) / static_cast<double>(data.capacity));
  }
  for (const Group sink : graph_.sinks()) {
    if (passing[graph_.sink_vertex(sink)] > rooms[sink]) return max_time;
  }
  const double share =
      static_cast<double>(wanted) / static_cast<double>(std::max<Capacity>(total, 1));
  const double queueing = share * periods * static_cast<double>(period_);
  return std::min(longest_drive + static_cast<Time>(std::min<double>(queueing, max_time)) + 1,
                  max_time);
}

}  // namespace planar::over_time
