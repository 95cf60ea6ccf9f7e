// What minimum cuts of the graph itself, with no expansion in time, say about who is in the way.
#pragma once

#include "evacuation/evacuation_graph.hpp"

namespace planar::over_time {

/// The source side of the minimum cut nearest to node `size`, whose sink is node `size + 1`, among
/// the nodes before those.
IdVector<Node, bool> source_side(std::size_t size, std::span<const EdgeSpec> edges);

struct Placement {
  Capacity vehicles = 0;  ///< The most that can ever be safe.
  CutOverTime proof;
};

/// For a graph `of_routes`.
Placement place_everyone(const EvacuationGraph& graph, const GroupAmounts& vehicles,
                         const GroupAmounts& rooms);

/// Up to a deadline, an arc can serve from when the nearest vehicle comes until there is just time
/// for the quickest way on. A static flow within those windows overlooks only detours, so its cut
/// is a good guess at that of an expansion, for the cost of a single step.
class WindowCuts {
 public:
  /// A capacity counts for `period`.
  WindowCuts(const EvacuationGraph& graph, Time period, const GroupAmounts& vehicles,
             const GroupAmounts& rooms);

  /// The hubs that keep so many from being safe for longest, by Newton's method from a guess at
  /// that time.
  CutOverTime terminal_cut_for(Capacity goal, Time guess, const std::function<void()>& poll) const;

 private:
  Capacity window(Arc arc, Time deadline) const;

  const EvacuationGraph& graph_;
  Time period_;
  const GroupAmounts& vehicles_;
  const GroupAmounts& rooms_;
  Capacity never_binding_;
  IdVector<Arc, Time> through_;  // The quickest route from a source to a sink that takes it.
};

}  // namespace planar::over_time
