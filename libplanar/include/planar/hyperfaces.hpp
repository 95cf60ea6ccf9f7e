// Hochstein's hyperfaces (Maximum Flows in Nearly-planar Graphs, 2007, 7.6).
#pragma once

#include <vector>

#include "planar/prepared_network.hpp"

namespace planar {

/// A hyperface is the region left of a cycle that does not cross itself (H1), if no path that does
/// not cross itself runs through it from border to border (H2, as Lemma 7.6.1 has it). Without
/// crossings these are the faces. The thesis also wants one on each side of every edge (H3), which
/// a drawing need not have: a bridge has none, nor has a bow tie.
struct Hyperfaces {
  /// The boundaries of enough hyperfaces to cover each dart that has one, and to span all that the
  /// hyperfaces span.
  std::vector<std::vector<Dart>> boundaries;

  std::size_t uncovered_darts = 0;  ///< The darts without a hyperface, not counting bridges.

  /// The uncovered darts for which the search gave up, so that they may have one after all.
  std::size_t undecided_darts = 0;

  /// Cycles that, with the boundaries, span the cycle space. The rank is found modulo a large
  /// prime.
  std::vector<std::vector<Dart>> missing_cycles;

  /// How many of the missing cycles may be spanned by hyperfaces that the search gave up on.
  std::size_t undecided_cycles = 0;

  /// The dimensions of the cycle space that no hyperfaces span.
  std::size_t certainly_missing() const { return missing_cycles.size() - undecided_cycles; }

  /// Whether the drawing refutes the thesis's Proposition 7.6.4, that hyperfaces which obey H1 to
  /// H3 span the cycle space.
  bool is_counterexample() const { return uncovered_darts == 0 && certainly_missing() > 0; }
};

/// Finds the hyperfaces by the thesis's listings 8 and 9. Throws Fault::not_applicable without
/// coordinates, and Fault::too_large after `work` million steps.
Hyperfaces hyperfaces(const PreparedNetwork& prepared, std::uint64_t work = 200);

}  // namespace planar
