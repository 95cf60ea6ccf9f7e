// Terminal cuts from minimum cuts of the static graph, which are far cheaper than a time-expanded
// network.
#pragma once

#include "evacuation/static_flow.hpp"

namespace planar::over_time {

/// The supplies of a `StaticFlow` on the graph's vertices.
IdVector<Vertex, Capacity> supplies_of(const EvacuationGraph& graph, const GroupAmounts& vehicles,
                                       const GroupAmounts& rooms);

struct Placement {
  Capacity vehicles = 0;  ///< The most that can ever be safe.
  CutOverTime proof;
};

/// How many vehicles can ever be safe, with the certificate. The graph's paths must be exactly the
/// legal routes, as in `EvacuationGraph::of_routes`.
Placement place_everyone(const EvacuationGraph& graph, const GroupAmounts& vehicles,
                         const GroupAmounts& rooms);

/// Each arc is of use only in a *window* of time: from when the nearest vehicle can reach it, until
/// there is just time for the quickest route on before the deadline. A static flow with each
/// capacity multiplied by its window ignores only detours. So its minimum cut and its routes are a
/// good guess at those of the time-expanded network, for the cost of a single time step.
class Windows {
 public:
  /// A capacity counts for `period`.
  Windows(EvacuationGraph graph, Time period, const GroupAmounts& vehicles);

  const EvacuationGraph& graph() const { return graph_; }
  /// The vehicles that the arc can take in its window.
  Capacity capacity(Arc arc, Time deadline) const;

 private:
  EvacuationGraph graph_;
  Time period_;
  Capacity never_binding_;
  IdVector<Arc, Time> through_;  // The time of the quickest route through each arc.
};

/// The terminal cut whose windows delay the vehicles of `goal` longest. It is found by Newton's
/// method, from a guess at that time. There is none if they fit into the goal's lower bound.
std::optional<CutOverTime> slowest_terminal_cut(const Windows& windows,
                                                const GroupAmounts& vehicles,
                                                const GroupAmounts& rooms, const Clearance& goal,
                                                Time guess, const std::function<void()>& poll);

}  // namespace planar::over_time
