#include "evacuation/timed/escapes.hpp"

#include <algorithm>

#include "structures/radix_queue.hpp"

namespace planar::over_time {

Escapes::Escapes(const EvacuationGraph& graph, const Timetable& timetable, Time before,
                 const IdVector<Group, bool>& is_full, const Obstacles& obstacles)
    : until(graph.vertex_count(), hopeless), first_arc(graph.vertex_count(), none<Arc>) {
  const Time end = std::min(before, timetable.deadline() + 1);
  RadixQueue<Vertex> queue;
  const auto reach = [&](Vertex vertex, Time time, Arc arc) {
    if (!obstacles.lost_from.empty()) time = std::min(time, obstacles.lost_from[vertex]);
    if (time <= until[vertex]) return;
    until[vertex] = time;
    first_arc[vertex] = arc;
    queue.push(end - time, vertex);
  };
  for (const Group sink : graph.sinks()) {
    if (is_full.empty() || !is_full[sink]) reach(graph.sink_vertex(sink), end, none<Arc>);
  }
  while (!queue.empty()) {
    const auto [key, vertex] = queue.pop();
    if (key > end - until[vertex]) continue;
    for (const Arc arc : graph.arcs_into(vertex)) {
      const EvacuationGraph::ArcData& data = graph[arc];
      Time time = std::min(until[vertex] - data.time, timetable.last_entry(data.dart) + 1);
      if (!obstacles.roadblocks.empty()) {
        const auto [from, to] = obstacles.roadblocks[arc];
        if (from < time && time <= to) time = from;
      }
      reach(data.tail, time, arc);
    }
  }
}

std::vector<DartFlow> Escapes::routes(const EvacuationGraph& graph) const {
  IdVector<Vertex, bool> is_on_route(graph.vertex_count());
  std::vector<DartFlow> darts;
  for (const Group source : graph.sources()) {
    for (Vertex vertex = graph.source_vertex(source);
         first_arc[vertex] != none<Arc> && !is_on_route[vertex];
         vertex = graph[first_arc[vertex]].head) {
      is_on_route[vertex] = true;
      if (const Dart dart = graph[first_arc[vertex]].dart; dart != none<Dart>)
        darts.push_back({dart, 0});
    }
  }
  return darts;
}

}  // namespace planar::over_time
