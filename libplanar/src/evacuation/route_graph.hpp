#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "evacuation/evacuation_graph.hpp"

namespace planar::over_time {

/// The routes of an evacuation, in a form in which losing a dart is losing a vertex: each dart is a
/// vertex in the middle of its arc. One more vertex, `safety`, follows all sinks. The vertices of
/// the evacuation's graph keep their numbers.
struct RouteGraph {
  explicit RouteGraph(const EvacuationGraph& graph)
      : safety(static_cast<std::uint32_t>(graph.vertex_count())),
        dart_at(graph.vertex_count() + 1, none<Dart>) {
    for (const Group sink : graph.sinks())
      reversed_arcs.emplace_back(safety, index_of(graph.sink_vertex(sink)));
    for (const Arc arc : graph.arcs()) {
      std::uint32_t from = index_of(graph[arc].head);
      if (graph[arc].dart != none<Dart>) {
        const auto middle = static_cast<std::uint32_t>(dart_at.size());
        dart_at.push_back(graph[arc].dart);
        reversed_arcs.emplace_back(std::exchange(from, middle), middle);
      }
      reversed_arcs.emplace_back(from, index_of(graph[arc].tail));
    }
  }

  std::size_t vertex_count() const { return dart_at.size(); }

  std::uint32_t safety;
  std::vector<Dart> dart_at;  ///< By vertex. None for those that are no dart.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> reversed_arcs;  ///< Head, then tail.
};

}  // namespace planar::over_time
