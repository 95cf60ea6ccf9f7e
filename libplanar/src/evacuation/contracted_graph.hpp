#pragma once

#include "evacuation/clocks.hpp"

namespace planar::over_time {

/// A smaller graph whose time expansion has the same flows. Its capacities are for one time step,
/// and its times are shifts.
///
/// A vertex with one way on offers no choice. Unless a queue can form there, it is *bypassed*: the
/// arcs that enter it run on to where that way leads. No queue forms if the way takes all that can
/// arrive in a step, or all that can go on from its end, or if only one arc enters and carries the
/// lower capacity. So side streets vanish, and a road becomes one arc from fork to bottleneck.
///
/// Sources whose arcs then lead to the same vertices, from the same steps on, are interchangeable.
/// They are *gathered* into one source, whose *members* they are. The sinks stay as they are.
class ContractedGraph {
 public:
  /// `capacities` are for one step.
  ContractedGraph(const EvacuationGraph& full, const Clocks& clocks,
                  IdVector<Arc, Capacity> capacities, const GroupAmounts& vehicles);

  const EvacuationGraph& full() const { return full_; }
  const Clocks& clocks() const { return clocks_; }
  const EvacuationGraph& graph() const { return *graph_; }
  const GroupAmounts& vehicles() const { return gathered_vehicles_; }

  /// The source that a source of the full graph is a member of.
  Group gathered(Group member) const { return gathered_[member]; }
  std::span<const Group> members(Group source) const { return members_[source]; }
  Capacity vehicles_of(Group member) const { return vehicles_[member]; }
  /// What each member has left if each source has this much. The first members leave first.
  GroupAmounts left_to_members(GroupAmounts left) const;

  /// The first arc of the full graph on the path that an arc stands for. For an arc from a source,
  /// that depends on the member who takes it.
  Arc first_of(Arc arc) const { return first_arcs_[arc]; }
  Arc first_of(Arc arc, Group member) const;
  /// The next arc on that path, or none.
  Arc after(Arc full_arc) const { return bypass_[full_[full_arc].head]; }

 private:
  using ArcData = EvacuationGraph::ArcData;
  /// From a vertex of the full graph to the first that is not bypassed.
  struct Path {
    Vertex end{};
    Time shift = 0;
    Capacity capacity = unlimited;
  };

  void drop_limits_implied_ahead(std::span<const Vertex> in_order);
  void choose_bypasses(std::span<const Vertex> in_order);
  Path path_along(Arc full_arc) const;
  std::vector<Arc> gather_sources();
  void build(std::span<const Arc> starts);

  const EvacuationGraph& full_;
  const Clocks& clocks_;
  const GroupAmounts& vehicles_;
  IdVector<Arc, Capacity> capacities_;
  IdVector<Vertex, Arc> bypass_;  // The way on from each bypassed vertex; none for the others.
  IdVector<Vertex, Path> paths_;
  IdVector<Group, Group> gathered_;
  Grouping<Group, Group> members_;
  GroupAmounts gathered_vehicles_;
  IdVector<Arc, Arc> first_arcs_;
  std::optional<EvacuationGraph> graph_;
};

}  // namespace planar::over_time
