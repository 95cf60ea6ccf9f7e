// Terminal cuts from minimum cuts of the static graph, which are far cheaper than a time-expanded
// network.
#pragma once

#include "evacuation/evacuation_graph.hpp"

namespace planar::over_time {

/// The smallest source side of a minimum cut. The inner nodes are numbered below `size`, the source
/// is node `size`, and the sink is node `size + 1`.
IdVector<Node, bool> source_side(std::size_t size, std::span<const EdgeSpec> edges);

struct Placement {
  Capacity vehicles = 0;  ///< The most that can ever be safe.
  CutOverTime proof;
};

/// How many vehicles can ever be safe, with the certificate. The graph must be
/// `EvacuationGraph::of_routes`.
Placement place_everyone(const EvacuationGraph& graph, const GroupAmounts& vehicles,
                         const GroupAmounts& rooms);

/// Each arc is of use only in a *window* of time: from when the nearest vehicle can reach it, until
/// there is just time for the quickest route on before the deadline. A static flow with each
/// capacity multiplied by its window ignores only detours. So its minimum cut is a good guess at
/// that of the time-expanded network, for the cost of a single time step.
class WindowCuts {
 public:
  /// A capacity counts for `period`.
  WindowCuts(const EvacuationGraph& graph, Time period, const GroupAmounts& vehicles,
             const GroupAmounts& rooms);

  /// The terminal cut that delays `goal` vehicles longest. It is found by Newton's method, from a
  /// guess at that time.
  CutOverTime terminal_cut_for(Capacity goal, Time guess, const std::function<void()>& poll) const;

 private:
  Capacity window(Arc arc, Time deadline) const;

  const EvacuationGraph& graph_;
  Time period_;
  const GroupAmounts& vehicles_;
  const GroupAmounts& rooms_;
  Capacity never_binding_;
  IdVector<Arc, Time> through_;  // The time of the quickest route through each arc.
};

}  // namespace planar::over_time
