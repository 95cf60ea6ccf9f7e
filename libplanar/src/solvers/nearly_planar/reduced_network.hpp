#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "planar/embedding.hpp"
#include "solvers/query.hpp"

namespace planar {

/// An edge belongs to the easy *part* of a network, or is one of the others, which may still wait.
enum class Membership : std::uint8_t { part, admitted, waiting };

/// A residual network without its waiting edges, made smaller by moves that keep its drawing.
///
/// First go the nodes on no path from a source to a sink, as in Hochstein's preprocessing (2.3).
/// Then a dead end is dropped, two edges in series become one, and of two parallel edges one takes
/// the capacity of both. So each edge that is left is drawn along a path of original edges, its
/// *line*, and no two lines share an edge or an inner node. A plane part thus stays plane, a
/// series-parallel one series-parallel, and there are no more other edges than before. The kernel's
/// stronger moves promise none of that.
///
/// An edge is in the part if all of its line is. Loops and edges within one side never stay.
class ReducedNetwork {
 public:
  enum class Moves : std::uint8_t { none, all };

  /// O(n + m) on graphs that can be drawn with few crossings.
  ReducedNetwork(const Query& query, const Residuals& residuals,
                 const IdVector<Edge, Membership>& membership, Moves moves);

  const Network& network() const { return network_; }
  const TerminalRoles& terminals() const { return terminals_; }

  /// For each edge, whether it lies outside the part.
  const IdVector<Edge, bool>& is_other() const { return is_other_; }

  /// The edge whose line has this original one, or none.
  Edge drawn_as(Edge original) const { return drawn_as_[original]; }

  /// The darts in the order that their lines start in, of those that start in `original`.
  std::vector<Dart> rotations(const Embedding& original) const;

  /// Adds to the original residuals the flow that has left `solved` of this network's capacities.
  void expand(const Residuals& solved, Residuals& residuals) const;

 private:
  class Reducer;

  /// *Links* are the original edges, followed by one for each move that joins two.
  struct Join {
    std::array<Dart, 2> links;  ///< In the direction of the new one. The first has its line.
    bool in_series = false;     ///< Then the line goes on along the second.
  };

  Edge link_of(std::size_t join) const { return id_at<Edge>(drawn_as_.size() + join); }
  void trace_lines();

  std::vector<Join> joins_;
  Residuals link_residuals_;       // The residuals of each link.
  IdVector<Edge, Edge> links_;     // The link of each edge that is left.
  IdVector<Dart, Dart> starting_;  // For an original dart, the one whose line it starts, or none.
  IdVector<Edge, Edge> drawn_as_;
  IdVector<Edge, bool> is_other_;
  Network network_;
  TerminalRoles terminals_;
};

}  // namespace planar
