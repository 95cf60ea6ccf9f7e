#pragma once

#include <cstdint>
#include <vector>

#include "base/grouping.hpp"
#include "evacuation/route_graph.hpp"
#include "structures/subtrees.hpp"

namespace planar::over_time {

/// Finds the vertices that no longer reach safety once two are gone, such as the darts of an edge.
///
/// The routes of fewest arcs form a tree. A vertex whose way in that tree passes neither of the two
/// is safe, and so is any that reaches such a vertex, which in streets is a matter of going round
/// the block. A vertex that is lost has a lost or removed successor. So the search grows backwards
/// from the two, and costs about as much as what is lost.
class EdgeLoss {
 public:
  explicit EdgeLoss(const RouteGraph& graph);

  /// They are valid until the next call, and start with the two themselves.
  const std::vector<std::uint32_t>& without(std::uint32_t one, std::uint32_t other);

 private:
  bool passes(std::uint32_t vertex, std::uint32_t gone) const {
    return subtrees_[gone].holds(subtrees_[vertex]);
  }
  /// Adds all that the vertex reaches to `lost_`, unless it reaches safety.
  void try_to_escape(std::uint32_t start);

  Grouping<Vertex, std::uint32_t> successors_;
  Grouping<Vertex, std::uint32_t> predecessors_;
  std::vector<Subtree> subtrees_;
  std::vector<std::uint32_t> lost_;
  std::vector<bool> is_lost_;
};

}  // namespace planar::over_time
