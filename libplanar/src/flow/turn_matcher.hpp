#pragma once

#include <vector>

#include "planar/solve.hpp"

namespace planar {

/// Pairs the flow that enters one node with the flow that leaves it, by allowed turns and as far as
/// possible. That is a maximum flow from the entering darts to the leaving ones, a few of each,
/// which shortest augmenting paths find in a table of amounts.
class TurnMatcher {
 public:
  /// The caller fills these, and `match` leaves in them what it could not pair.
  /// A dart that is none stands for flow that starts or ends here, which may pair with any.
  std::vector<DartFlow> entering;
  std::vector<DartFlow> leaving;

  void match(const TurnRules& rules);

  /// Calls `visit(turn, amount)` for each turn that the last match uses.
  template <class Visit>
  void for_each_turn(Visit visit) const {
    for (std::size_t in = 0; in < entering.size(); ++in) {
      for (std::size_t out = 0; out < leaving.size(); ++out) {
        const Capacity amount = paired_[in * leaving.size() + out];
        if (amount > 0) visit(Turn{entering[in].dart, leaving[out].dart}, amount);
      }
    }
  }

 private:
  static constexpr std::size_t unreached = SIZE_MAX;
  static constexpr std::size_t start = SIZE_MAX - 1;
  static constexpr Capacity forbidden = -1;

  Capacity& paired(std::size_t in, std::size_t out) { return paired_[in * leaving.size() + out]; }
  std::size_t find_path();
  void augment(std::size_t last);

  std::vector<Capacity> paired_;
  std::vector<std::size_t> before_in_;  // The leaving dart whose flow the path takes from this one.
  std::vector<std::size_t>
      before_out_;  // The entering dart from which the path turns onto this one.
  std::vector<std::size_t> queue_;
};

}  // namespace planar
