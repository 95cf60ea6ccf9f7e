#pragma once

#include "base/grouping.hpp"
#include "planar/planarity.hpp"
#include "solvers/planar/terminal_rims.hpp"
#include "solvers/query.hpp"

namespace planar {

/// A query on the planarization, in which flow may turn off at a crossing.
struct Planarized {
  /// Throws Fault::not_applicable without coordinates, unless the network is planar.
  explicit Planarized(Query& query);

  const Planarization& plane;
  TerminalRoles terminals;
  TerminalRims rims;
  Residuals capacities;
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
