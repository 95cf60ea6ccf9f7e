#pragma once

#include <vector>

#include "kernel/move_log.hpp"

namespace planar {

/// A network derived by the moves so far, with the origin of each of its nodes and edges. Its nodes
/// have *ranks*, in which neighbours tend to be near, and a *cell* is a range of those.
struct Stage {
  /// The network before any move. `ranked` lists all nodes.
  Stage(Network original, std::vector<Node> ranked);
  /// A contracted network, whose nodes are numbered by rank.
  Stage(Network derived, std::vector<Node> node_origins, std::vector<Link> edge_origins);

  Link link(Dart dart) const {
    if (links.empty()) return Link{index_of(dart)};
    const Link forwards = links[index_of(edge_of(dart))];
    return is_forward(dart) ? forwards : reverse(forwards);
  }
  Width width(Dart dart) const {
    return {network.bounded_capacity(dart), network.bounded_capacity(reverse(dart))};
  }

  /// Orders the nodes anew. `old_ranks` has the present rank of each in its new place.
  void reorder(std::span<const std::uint32_t> old_ranks);

  Network network;
  std::vector<Node> order;  ///< By rank.
  IdVector<Node, std::uint32_t> ranks;
  std::vector<Node> origins;  ///< By rank.
  std::vector<Link> links;    ///< By edge. Empty if the edges are the original ones.
};

/// The stage as a core, with its ranks as vertices. Without a drawing, it first ranks
/// the nodes by made-up positions.
Core as_core(Stage& stage, std::uint32_t move_count, const PreparedNetwork& original);

}  // namespace planar
