#pragma once

#include <vector>

#include "base/sparse_map.hpp"
#include "flow/cut_finder.hpp"
#include "kernel/residual_sides.hpp"

namespace planar {

/// Pulls a canonical cut of a query's graph back to the network, by undoing the moves whose outputs
/// cross it.
///
/// Moves keep the least value of every cut, so they keep the canonical cuts too. A pivot is on the
/// own side (residual_sides.hpp) just where that is strictly cheaper, given its neighbours. Their
/// sides follow in the same way from later moves, and in the end from the graph.
class CutExpander {
 public:
  /// The problem must outlive this.
  explicit CutExpander(const KernelProblem& problem);

  /// The problem's flow must be conserved and maximum. `smaller` is a guess at the smaller side of
  /// the cut, or Role::inner.
  FoundCut find(const TerminalRoles& terminals, CutSide wanted, Role smaller);

 private:
  void send_down(Link link, std::vector<Dart>& cut);
  void settle_pivot(Move id);
  /// The side of the head of an arm. It is Role::inner if a later move must be settled first.
  Role side_of_head(const LoggedMove& move, std::uint8_t arm);

  const KernelProblem& problem_;
  const TerminalRoles* terminals_ = nullptr;
  LinkNames names_;
  ResidualSides sides_;
  SparseMap<Move, Role> pivot_sides_;
  SparseMap<Move, std::uint8_t> is_expanded_;
  std::vector<Link> crossing_;
  std::vector<Move> unsettled_;
};

}  // namespace planar
