#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "kernel/kernel_problem.hpp"
#include "solvers/tuned/greedy_tree.hpp"
#include "solvers/work_meter.hpp"

namespace planar {

/// Augmenting paths by two greedy searches. They grow from the sources and the sinks by turns, each
/// at its vertex nearest the centre of the other side's terminals in the layout. When one takes a
/// vertex that the other has reached, the two search trees hold a path. We fill its bottleneck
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

  explicit GuidedSearch(const PreparedNetwork& prepared);

  /// Augments until the flow is maximum or `budget` vertices were scanned.
  Outcome run(KernelProblem& problem, std::uint64_t budget, WorkMeter& work);

 private:
  enum class Ending { not_yet, met, exhausted };

  struct Front {
    GreedyTree tree;
    Position goal = {};
  };

  Front& front(Role side) { return fronts_[side == Role::source ? 0 : 1]; }
  /// One round. Returns how it has ended, and at which side's turn.
  std::pair<Ending, Role> search(std::uint64_t most_scans);
  void reach(Role side, Arc out, Vertex head, std::uint32_t is_open);
  template <Role side>
  Ending advance();
  void end_round();
  Capacity augment(Role side);
  /// Whether no open arc leaves what that side has reached.
  bool is_cut_off(Role side);

  KernelProblem* problem_ = nullptr;
  ZeroedArray<Vertex, std::uint32_t> marks_;
  std::vector<Vertex> marked_;  ///< Between rounds, all other marks are 0.
  std::array<Front, 2> fronts_;
  std::vector<Arc> path_;
};

}  // namespace planar
