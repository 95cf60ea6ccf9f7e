#pragma once

#include "base/grouping.hpp"
#include "planar/planarity.hpp"
#include "solvers/planar/terminal_rims.hpp"
#include "solvers/query.hpp"

namespace planar {

/// A query on the planarization, in which each crossing is a node and the edges through it are cut
/// into pieces. A piece has the capacities of its edge, and the network's nodes keep their ids.
/// Flow may turn off at a crossing there, so every flow of the network is one of the planarization
/// but not the other way round, and its maximum value is only an upper bound.
struct Planarized {
  /// Throws Fault::not_applicable without coordinates, unless the network is planar.
  explicit Planarized(Query& query);

  const Planarization& plane;
  TerminalRoles terminals;
  TerminalRims rims;
  Residuals capacities;  ///< The residuals of the zero flow, by the darts of the pieces.
};

/// Its dual, in which each run of a rim is a face of its own, as in Hassin's algorithm.
class PlanarizedDual {
 public:
  struct Ends {
    Face start;
    Face goal;
  };

  /// Throws Fault::not_applicable unless the terminals share faces.
  explicit PlanarizedDual(const Planarized& problem);

  std::size_t face_count() const { return boundaries_.first.size() - 1; }
  Face left_face(Dart piece) const { return left_face_[piece]; }
  Face right_face(Dart piece) const { return left_face_[reverse(piece)]; }
  std::span<const Dart> boundary(Face face) const { return boundaries_[face]; }

  /// One pair for each independent part of the problem. A path between them is a cut.
  const std::vector<Ends>& ends() const { return ends_; }

 private:
  IdVector<Dart, Face> left_face_;
  Grouping<Face, Dart> boundaries_;
  std::vector<Ends> ends_;
};

}  // namespace planar
