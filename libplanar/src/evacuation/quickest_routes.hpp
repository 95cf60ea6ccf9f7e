#pragma once

#include "base/min_heap.hpp"
#include "evacuation/evacuation_graph.hpp"

namespace planar::over_time {

enum class Towards { sinks, sources };

/// Dijkstra's algorithm: the quickest route from each vertex to a sink, or against the arcs to a
/// source.
struct QuickestRoutes {
  template <class TimeOf>
  QuickestRoutes(const EvacuationGraph& graph, Towards towards, TimeOf time_of)
      : time(graph.vertex_count(), INT64_MAX), first_arc(graph.vertex_count(), none<Arc>) {
    MinHeap<std::pair<Time, Vertex>> queue;
    const auto reach = [&](Vertex vertex, Time after, Arc arc) {
      if (after >= time[vertex]) return;
      queue.emplace(time[vertex] = after, vertex);
      first_arc[vertex] = arc;
    };
    for (const Vertex vertex : graph.vertices()) {
      if (towards == Towards::sinks ? graph.is_sink(vertex) : graph.is_source(vertex))
        reach(vertex, 0, none<Arc>);
    }
    while (!queue.empty()) {
      const auto [now, vertex] = queue.top();
      queue.pop();
      if (now > time[vertex]) continue;
      if (graph.is_inner(vertex)) nearest_first.push_back(vertex);
      if (towards == Towards::sinks) {
        for (const Arc arc : graph.arcs_into(vertex))
          reach(graph[arc].tail, now + time_of(arc), arc);
      } else {
        for (const Arc arc : graph.arcs_from(vertex))
          reach(graph[arc].head, now + time_of(arc), arc);
      }
    }
  }

  explicit QuickestRoutes(const EvacuationGraph& graph, Towards towards = Towards::sinks)
      : QuickestRoutes(graph, towards, [&](Arc arc) { return graph[arc].time; }) {}

  IdVector<Vertex, Time> time;
  IdVector<Vertex, Arc> first_arc;
  std::vector<Vertex> nearest_first;  ///< The inner vertices, by ascending time.
};

}  // namespace planar::over_time
