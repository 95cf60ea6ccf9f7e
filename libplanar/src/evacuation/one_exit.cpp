// In the reversed graph, rooted at safety, the darts that a source cannot do without are its
// dominators. Each source goes to the highest such dart above it in the dominator tree.
//
// Under turn rules a source may also need an edge without needing either of its darts: some of its
// routes pass it one way, and the rest the other way. Without rules, the start of one such route
// and the end of the other would make a route that avoids the edge. Dominators miss these edges, so
// each edge that could be one is taken out in turn.
#include <map>

#include "evacuation/edge_loss.hpp"
#include "structures/dominators.hpp"

namespace planar {
namespace over_time {
namespace {

class ExitFinder {
 public:
  explicit ExitFinder(const Problem& problem)
      : network_(problem.prepared.network()),
        graph_(EvacuationGraph::of_routes(problem)),
        routes_(graph_),
        exit_of_(routes_.dart_at) {
    const DominatorTree tree =
        dominator_tree(routes_.vertex_count(), routes_.reversed_arcs, routes_.safety);
    for (const std::uint32_t vertex : tree.order) {
      if (const Dart above = exit_of_[tree.parent[vertex]]; above != none<Dart>)
        exit_of_[vertex] = above;
    }
    if (!problem.turns.empty()) add_edges_needed_either_way(tree);
  }

  OneExitAreas areas() const {
    std::map<Dart, std::vector<Group>> behind;
    for (const Group source : graph_.sources()) {
      if (const Dart exit = exit_of_[index_of(graph_.source_vertex(source))]; exit != none<Dart>)
        behind[exit].push_back(source);
    }
    OneExitAreas result{graph_.routes(), {}};
    for (auto& [exit, sources] : behind) result.areas.push_back({exit, std::move(sources)});
    return result;
  }

 private:
  /// The edges of a road between two junctions are needed either way by the same sources, so those
  /// at its ends stand for all.
  bool ends_at_junction(Dart dart) const {
    return network_.darts_from(network_.tail(dart)).size() != 2 ||
           network_.darts_from(network_.head(dart)).size() != 2;
  }

  /// A source that needs several edges goes to the one that most sources need.
  void add_edges_needed_either_way(const DominatorTree& tree) {
    IdVector<Dart, std::size_t> sources_behind(network_.dart_count());
    for (const auto& [exit, sources] : areas().areas) sources_behind[exit] = sources.size();
    const std::vector<Subtree> dominated = subtrees_of(tree.order, tree.parent);
    EdgeLoss loss(routes_);
    IdVector<Dart, std::uint32_t> vertex_of(network_.dart_count(), routes_.safety);
    for (const std::uint32_t vertex : tree.order) {
      const Dart dart = routes_.dart_at[vertex];
      if (dart == none<Dart>) continue;
      vertex_of[dart] = vertex;
      // The order has a dominator first. If the twin is one, it stands for the edge already.
      const std::uint32_t twin = vertex_of[reverse(dart)];
      if (twin == routes_.safety || dominated[twin].holds(dominated[vertex])) continue;
      if (ends_at_junction(dart)) claim(reverse(dart), loss.without(twin, vertex), sources_behind);
    }
  }

  void claim(Dart exit, std::vector<std::uint32_t> lost,
             IdVector<Dart, std::size_t>& sources_behind) {
    std::erase_if(lost, [&](std::uint32_t vertex) {
      return vertex >= routes_.safety || !graph_.is_source(Vertex{vertex});
    });
    for (const std::uint32_t source : lost) {
      Dart& present = exit_of_[source];
      if (present == none<Dart> || sources_behind[present] < lost.size()) present = exit;
    }
    sources_behind[exit] = lost.size();
  }

  const Network& network_;
  EvacuationGraph graph_;
  RouteGraph routes_;
  std::vector<Dart> exit_of_;  // By vertex of the routes.
};

}  // namespace
}  // namespace over_time

OneExitAreas one_exit_areas(const Problem& problem) {
  return over_time::ExitFinder(problem).areas();
}

}  // namespace planar
