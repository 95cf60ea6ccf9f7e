// In the reversed graph, rooted at the sinks, the darts that a source cannot do without are its
// dominators. So each dart becomes a vertex in the middle of its arc, and each source goes to the
// highest such vertex above it in the dominator tree.
#include <map>

#include "evacuation/evacuation_graph.hpp"
#include "structures/dominators.hpp"

namespace planar {

OneExitAreas one_exit_areas(const Problem& problem) {
  using namespace over_time;
  const EvacuationGraph graph = EvacuationGraph::of_routes(problem);
  const auto safety = static_cast<std::uint32_t>(graph.vertex_count());
  std::vector<Dart> exit_of(safety + 1, none<Dart>);
  std::vector<std::pair<std::uint32_t, std::uint32_t>> backwards;
  for (const Group sink : graph.sinks())
    backwards.emplace_back(safety, index_of(graph.sink_vertex(sink)));
  for (const Arc arc : graph.arcs()) {
    std::uint32_t from = index_of(graph[arc].head);
    if (graph[arc].dart != none<Dart>) {
      const auto middle = static_cast<std::uint32_t>(exit_of.size());
      exit_of.push_back(graph[arc].dart);
      backwards.emplace_back(std::exchange(from, middle), middle);
    }
    backwards.emplace_back(from, index_of(graph[arc].tail));
  }

  const DominatorTree tree = dominator_tree(exit_of.size(), backwards, safety);
  for (const std::uint32_t vertex : tree.order) {
    if (const Dart above = exit_of[tree.parent[vertex]]; above != none<Dart>)
      exit_of[vertex] = above;
  }
  std::map<Dart, std::vector<Group>> behind;
  for (const Group source : graph.sources()) {
    if (const Dart exit = exit_of[index_of(graph.source_vertex(source))]; exit != none<Dart>)
      behind[exit].push_back(source);
  }
  OneExitAreas result{graph.routes(), {}};
  for (auto& [exit, sources] : behind) result.areas.push_back({exit, std::move(sources)});
  return result;
}

}  // namespace planar
