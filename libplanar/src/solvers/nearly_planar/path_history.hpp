#pragma once

#include "base/sparse_map.hpp"
#include "planar/crossings.hpp"
#include "solvers/general/flow_graph.hpp"

namespace planar {

/// Counts the thesis's two measures of wasted work in a sequence of augmenting paths. It remembers
/// the direction in which each edge was last used, and the turn that the last path took at each of
/// its nodes. It only watches, and has no effect on the search.
class PathHistory {
 public:
  /// The graph has the network's darts, clockwise at each node. Without coordinates there are no
  /// `crossings`, and only regressions at nodes are seen.
  PathHistory(const FlowGraph& graph, const CrossingLists* crossings);

  void add(const std::vector<Dart>& path);

  std::uint64_t direction_changes = 0;  ///< An edge is used against its last use (4.1.1).
  std::uint64_t regressions = 0;        ///< A path crosses the one before to its left (4.8.6).

 private:
  struct Turn {
    Dart back = none<Dart>;
    Dart on = none<Dart>;
    bool operator==(const Turn&) const = default;
  };

  bool is_on_last_path(Dart dart) const { return last_turns_[graph_.tail(dart)].on == dart; }
  bool leaves_to_the_left(Dart dart) const;
  bool crosses_to_the_left(Dart dart) const;

  const FlowGraph& graph_;
  const CrossingLists* crossings_;
  IdVector<Dart, std::uint32_t> places_;
  IdVector<Edge, Dart> last_use_;
  SparseMap<Node, Turn> last_turns_;
};

}  // namespace planar
