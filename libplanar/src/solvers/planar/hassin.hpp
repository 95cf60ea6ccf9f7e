#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "planar/solve.hpp"
#include "solvers/planar/face_distances.hpp"
#include "solvers/planar/terminal_rims.hpp"

namespace planar {

/// Hassin, Maximum Flow in (s,t) Planar Networks, Information Processing Letters 13(3), 1981.
///
/// Give each face a potential, and let a dart carry the potential on its right less that on its
/// left. Round a node these differences cancel, so any potentials conserve flow. Now let crossing a
/// dart from left to right cost its capacity, and take the distances from the run that leads from
/// the sources to the sinks. No difference then exceeds its capacity. A shortest way to the run
/// that leads back, the *goal*, crosses only full darts and parts the sources from the sinks, so
/// the flow is maximum. It takes one search, so O(n log C) with a radix queue.
///
/// The paper splits the outer face by an edge from sink to source. We give each run of a rim a dual
/// node of its own, which serves groups of terminals too. We also stop the search at the goal, and
/// level the potentials so that the flow has no cycles.
///
/// This class keeps no `Residuals`, because the algorithm has no residual graph. Its arcs are the
/// paper's dual, whose lengths never change, and the flow is written once, from the potentials.
class Hassin {
 public:
  /// `capacities` has one finite entry for each dart id. The embedding must outlive this.
  Hassin(const Embedding& embedding, std::span<const Capacity> capacities);

  /// Appends a maximum flow as `Solution::flow` describes it. The rims must share faces.
  /// Returns the number of faces settled.
  std::uint64_t run(std::span<const Rim> rims, std::vector<DartFlow>& flow);

 private:
  struct DualArc {
    Face head;
    Dart dart;
    Capacity length;
  };
  struct DualNode {
    std::uint32_t first_arc = 0;
    std::uint32_t last_arc = 0;
  };
  /// Potentials are not negative, so these negative values are free to mark states.
  static constexpr Capacity dry = -1;
  static constexpr Capacity on_shore = -2;

  std::span<const DualArc> arcs_from(Face face) const {
    return {arcs_.data() + nodes_[face].first_arc, arcs_.data() + nodes_[face].last_arc};
  }
  void split_faces(const Rim& rim);
  void join_faces();
  void level_hills(Face goal, std::vector<DartFlow>& flow);
  void flood(Face start, std::vector<DartFlow>& flow);

  const Embedding& embedding_;
  IdVector<Face, DualNode> nodes_;  // The faces, then the runs of one rim.
  std::vector<DualArc> arcs_;
  IdVector<Dart, std::uint32_t> arc_of_;
  FaceDistances distances_;
  IdVector<Face, Capacity> potentials_;
  std::vector<Face> flooded_;
};

}  // namespace planar
