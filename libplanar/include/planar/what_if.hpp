// A maximum flow that follows changes of capacity, and the roads that matter most to it.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "planar/problem.hpp"

namespace planar {

/// Repairs a maximum flow after each change, where solving again would start from nothing. Flow
/// that no longer fits goes round the change, so that most repairs read only a few blocks.
/// Not for several threads at once; copies are independent.
class WhatIf {
 public:
  /// Throws Fault::bad_input unless the solution passes its check for these terminals. O(n + m).
  WhatIf(const Network& network, const Terminals& terminals, const Solution& solution);
  WhatIf(const WhatIf& other);
  WhatIf& operator=(const WhatIf&) = delete;
  ~WhatIf();

  Capacity value() const;

  /// What `value` would be after the changes, or `unlimited`. Nothing is changed.
  Capacity value_if(std::span<const CapacityChange> changes);

  /// Throws Fault::unbounded or Fault::too_large, and then changes nothing.
  void apply(std::span<const CapacityChange> changes);

  /// The network with all changes applied. O(m).
  Network network() const;

  /// The flow as it is now, without cycles, with its cut, and checked. O(n + m).
  Solution solution(CutSide cut = CutSide::source) const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// Tries closures on a solved problem, each by itself, under its turn rules. Every value passes the
/// certificate on the problem's own network. Not for several threads at once.
class ClosureTrials {
 public:
  /// Throws Fault::bad_input if a solution that it can use fails its check. O(m log m).
  ClosureTrials(const Problem& problem, const ProblemSolution& solved);
  ClosureTrials(const ClosureTrials&) = delete;
  ClosureTrials& operator=(const ClosureTrials&) = delete;
  ~ClosureTrials();

  /// The value with these darts closed or narrowed; of two changes to one, the later counts.
  /// Returns nothing where the caller should solve afresh: for a problem with a limit or a
  /// contraflow, a dart that is widened or was unlimited, and a repair that would cost more than
  /// solving. Throws Fault::bad_input for an unknown dart or a negative capacity.
  std::optional<Capacity> value_if(std::span<const CapacityChange> changes);

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// How the maximum flow value changes if one road is closed or widened.
struct Importance {
  Capacity loss = 0;  ///< The fall in the value if all of the road's darts close.
  /// The rise if all its open darts become unlimited. It may be `unlimited` itself.
  Capacity gain = 0;
};

/// The importance of each road, which is given by its darts. Only a road with flow can have a loss,
/// and only one in both canonical cuts a gain, so the others cost nothing. Uses all cores;
/// `progress` is called on the caller's thread, with the share done.
std::vector<Importance> importance(const Network& network, const Terminals& terminals,
                                   const Solution& solution,
                                   std::span<const std::vector<Dart>> roads,
                                   const std::function<void(double)>& progress = {});

/// The same for a solved problem. Where turn rules meet limits on nodes, it solves afresh for a
/// road whose repaired flow cannot keep both, and for all if the solution has `unproved_nodes`.
std::vector<Importance> importance(const Problem& problem, const ProblemSolution& solved,
                                   std::span<const std::vector<Dart>> roads,
                                   const std::function<void(double)>& progress = {});

}  // namespace planar
