#pragma once

#include "evacuation/evacuation_graph.hpp"

namespace planar::over_time {

/// The time that is enough if everyone takes the quickest route. It is a loose upper bound, but
/// costs one pass over a tree, so progress can show one for those whom an expansion has yet to
/// move.
class QuickestRouteBound {
 public:
  QuickestRouteBound(const EvacuationGraph& graph, Time period);

  /// Each source sends at a steady rate, in proportion to its vehicles, that just fills the worst
  /// arc. Gives `max_time` if that could overfill a sink.
  Time time_for(Capacity wanted, const GroupAmounts& vehicles, const GroupAmounts& rooms) const;

 private:
  const EvacuationGraph& graph_;
  Time period_;
  std::vector<Arc> tree_;  // Each after those that lead to it.
  IdVector<Vertex, Time> to_safety_;
};

}  // namespace planar::over_time
