#include "evacuation/clocks.hpp"

#include <algorithm>
#include <limits>
#include <queue>

#include "evacuation/quickest_routes.hpp"

namespace planar::over_time {
namespace {

/// A cycle of arcs with shift 0 would take no time. This sorts those arcs topologically. Wherever a
/// cycle stops the sort, the arcs into the vertex farthest from safety get the shift 1.
void break_zero_time_cycles(const EvacuationGraph& graph, std::vector<Vertex> nearest_first,
                            IdVector<Arc, std::uint32_t>& shift) {
  const auto is_level = [&](Arc arc) {
    return shift[arc] == 0 && graph.is_inner(graph[arc].tail) && graph.is_inner(graph[arc].head);
  };
  IdVector<Vertex, std::uint32_t> waits_for(graph.inner_count());
  for (const Arc arc : graph.arcs()) {
    if (is_level(arc)) ++waits_for[graph[arc].head];
  }
  std::vector<Vertex> order;
  std::ranges::copy_if(nearest_first, std::back_inserter(order),
                       [&](Vertex inner) { return waits_for[inner] == 0; });
  for (std::size_t next = 0; next < graph.inner_count(); ++next) {
    if (next == order.size()) {
      while (waits_for[nearest_first.back()] == 0) nearest_first.pop_back();
      order.push_back(nearest_first.back());
      for (const Arc arc : graph.arcs_into(order.back())) {
        if (is_level(arc) && waits_for[graph[arc].tail] > 0) shift[arc] = 1;
      }
      waits_for[order.back()] = 0;
    }
    for (const Arc arc : graph.arcs_from(order[next])) {
      if (is_level(arc) && --waits_for[graph[arc].head] == 0) order.push_back(graph[arc].head);
    }
  }
}

Time modulo(Time time, Time step) {
  return (time % step + step) % step;
}

}  // namespace

// Prim's algorithm. Arcs that take no time come first, so that all parts of a node have their steps
// together.
Phases::Phases(const EvacuationGraph& graph, const IdVector<Dart, double>& importance)
    : graph_(graph), phase_(graph.vertex_count()) {
  const QuickestRoutes routes(graph);
  IdVector<Vertex, bool> is_in_tree(graph.vertex_count());
  std::priority_queue<std::tuple<double, bool, Vertex, Time>> queue;
  const auto offer = [&](Arc arc, Vertex other, Time time) {
    if (!graph.is_inner(other) || is_in_tree[other]) return;
    const EvacuationGraph::ArcData& data = graph[arc];
    queue.emplace(data.time == 0 ? std::numeric_limits<double>::infinity() : importance[data.dart],
                  routes.first_arc[data.tail] == arc, other, time);
  };
  const auto join = [&](Vertex vertex, Time time) {
    is_in_tree[vertex] = true;
    phase_[vertex] = time;
    for (const Arc arc : graph.arcs_into(vertex))
      offer(arc, graph[arc].tail, time + graph[arc].time);
    for (const Arc arc : graph.arcs_from(vertex))
      offer(arc, graph[arc].head, time - graph[arc].time);
  };
  for (const Group sink : graph.sinks()) join(graph.sink_vertex(sink), 0);
  while (!queue.empty()) {
    const auto [weight, is_quickest, inner, time] = queue.top();
    queue.pop();
    if (!is_in_tree[inner]) join(inner, time);
  }
  for (const Group source : graph.sources()) {
    const Arc start = routes.first_arc[graph.source_vertex(source)];
    if (start != none<Arc>) phase_[graph[start].tail] = phase_[graph[start].head];
  }
}

Time Phases::wait_after(Arc arc, Time step) const {
  const EvacuationGraph::ArcData& data = graph_[arc];
  return modulo(phase_[data.tail] - phase_[data.head] - data.time, step);
}

Time Phases::wait_at(Vertex vertex, Time step) const {
  return modulo(-phase_[vertex], step);
}

Clocks::Clocks(const Phases& phases, Time length) : step(length) {
  const EvacuationGraph& graph = phases.graph();
  const auto rounded_time = [&](Arc arc) { return graph[arc].time + phases.wait_after(arc, step); };
  QuickestRoutes routes(graph, Towards::sinks, rounded_time);
  offset = std::move(routes.time);
  for (const Arc arc : graph.arcs()) {
    const EvacuationGraph::ArcData& data = graph[arc];
    const Time delay = graph.is_source(data.tail)
                           ? offset[data.head] + step - 1
                           : rounded_time(arc) + offset[data.head] - offset[data.tail];
    shift.push_back(static_cast<std::uint32_t>(std::min<Time>(delay / step, INT32_MAX)));
  }
  break_zero_time_cycles(graph, std::move(routes.nearest_first), shift);
}

}  // namespace planar::over_time
