// Solves a problem in a region of its network, which grows until the proof closes inside it.
//
// A flow in a region is a flow in the whole network. If one side of the region's minimum cut stays
// clear of its *rim*, where roads lead on, the cut holds in the whole network too, and the two
// prove each other there. The cut is then the canonical one as well: the sources reach all its
// darts in the region's residual graph and so in the whole one, and they reach nothing beyond it.
#pragma once

#include <functional>
#include <optional>

#include "base/sparse_map.hpp"
#include "flow/terminal_roles.hpp"
#include "planar/problem.hpp"
#include "subnetwork.hpp"

namespace planar {

/// The nodes around a problem's terminals and around one way between them. Flow has no use for the
/// interior of a terminal without a limit, so that is left out, however large it is.
class GrowingRegion {
 public:
  /// The problem must outlive it.
  explicit GrowingRegion(const Problem& problem, RegionSizes sizes = {});

  /// The next larger region. Nothing once that would be a quarter of the network.
  std::optional<Subnetwork> grow();

  /// Whether the cut holds whatever lies beyond the last region. `solved` is a solution of
  /// `problem`, which is one on that region.
  bool encloses(const Subnetwork& part, Problem problem, const ProblemSolution& solved) const;

 private:
  std::span<const Node> nodes() const { return has_.written(); }
  void add_limited(std::span<const Node> nodes);
  void add_way_to_sinks();
  double distance_to_sinks(Node node) const;

  const PreparedNetwork& prepared_;
  const Network& network_;
  RegionSizes sizes_;
  std::size_t most_nodes_;
  TerminalRoles roles_;
  SparseMap<Node, std::uint8_t> has_;
  IdVector<Node, bool> is_limited_;  // Whether it belongs to a terminal with a limit.
  std::size_t scanned_ = 0;          // The other nodes are the rim.
};

/// Returns a solution that passed its certificate on the whole network. Returns nothing if no
/// region will do, or if `solve` gives only an upper bound.
std::optional<ProblemSolution> solve_in_a_region(
    const Problem& problem, const std::function<ProblemSolution(const Problem&)>& solve,
    RegionSizes sizes = {});

}  // namespace planar
