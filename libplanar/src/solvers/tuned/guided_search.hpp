#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "kernel/kernel_problem.hpp"
#include "solvers/work_meter.hpp"

namespace planar {

/// Augmenting paths by two greedy searches. They grow from the sources and the sinks by turns, each
/// at its vertex nearest the centre of the other side's terminals in the layout. When one finds a
/// residual arc to a vertex of the other, the two search trees hold a path. We fill its bottleneck
/// and start both searches afresh, so the graph holds a flow between any two rounds.
///
/// A search that is exhausted has reached a set of vertices with all of its own terminals, none of
/// the others, and no open arc across its border towards the sinks. That is a full cut, so the flow
/// is maximum. One side is enough for this: where the bottleneck is near a terminal, most of the
/// graph is never read.
///
/// A vertex that was scanned in vain counts as a fifth farther away for each such scan, until a
/// path uses it, so that later searches do not fall into the same dead ends. Distances only order
/// the search. The paths need not be shortest, so only the value bounds their number, and the
/// caller sets a budget.
class GuidedSearch {
 public:
  struct Outcome {
    bool maximum = false;  ///< False if the budget ran out first.
    Role exhausted_side = Role::inner;
    Capacity flow = 0;
    std::uint64_t augmentations = 0;
    std::uint64_t scans = 0;
  };

  explicit GuidedSearch(const PreparedNetwork& prepared)
      : visits_(prepared.network().node_count()) {}

  /// Augments until the flow is maximum or `budget` vertices were scanned.
  Outcome run(KernelProblem& problem, std::uint64_t budget, WorkMeter& work);

 private:
  enum Side : std::uint8_t { from_sources, from_sinks };

  struct Visit {
    std::uint32_t stamp = 0;  ///< `round_ + side` if that side reached the vertex in this round.
    Arc arc{};                ///< The path's arc here, directed towards the sinks.
    std::uint32_t vain_scans = 0;  ///< In this run, if the stamp is from it.
  };
  struct Front {
    Position goal;
    std::vector<std::uint64_t> heap;  ///< Squared distance to the goal, then vertex.
  };

  void start_round(KernelProblem& problem);
  void reach(Side side, Vertex vertex, Arc arc, Position position);
  template <Side side>
  Arc scan_nearest(KernelProblem& problem);
  Capacity augment(ResidualGraph& graph, Arc meeting);
  /// Whether that side's search is exhausted, and no open arc crosses the border of what it
  /// reached.
  bool is_cut_off(const ResidualGraph& graph, Side side) const;

  ZeroedArray<Vertex, Visit> visits_;
  std::array<Front, 2> fronts_;
  std::uint32_t round_ = 0;
  std::uint32_t first_round_ = 0;  ///< Of this run.
  std::vector<Arc> path_;
};

}  // namespace planar
