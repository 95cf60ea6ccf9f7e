#pragma once

#include "evacuation/timed/core_network.hpp"

namespace planar::over_time {

/// A maximum preflow in the time expansion of a core. Vehicles appear at nearly every junction in
/// every step, and a push moves all who have met together, where augmenting paths would take each
/// home and step alone.
///
/// Each junction has a copy for each step, and a holdover arc without a limit from each copy to the
/// next. A sink has one copy for all steps, whose room is a negative excess. Distances to room
/// count only links, so the steps of a junction fall into a few *stretches* of one distance each.
///
/// It is a preflow-push method (Goldberg and Tarjan, JACM 35(4), 1988) whose labels are always
/// exact. Each phase finds the stretches by a breadth-first search, and then pushes out of each,
/// the farthest first. It so reads every array in runs, and a queue of a hundred steps costs one
/// visit and not a hundred. No distance ever falls, and excess that stays is at a greater one in
/// the next phase. The last phase finds no excess that reaches room.
///
/// The horizon may grow, and the preflow then stays valid. Nothing is taken off an arc into a sink
/// that has room, so the flow is also maximum for each earlier horizon that it had. A copy of the
/// object keeps its state, to try several horizons from one.
class TimedPreflow {
 public:
  using Junction = CoreNetwork::Junction;
  using Link = CoreNetwork::Link;

  explicit TimedPreflow(const CoreNetwork& core);

  /// Makes the preflow maximum for so many steps. Returns the number of vertices visited.
  std::uint64_t extend_to(int horizon);

  int horizon() const { return horizon_; }
  Capacity safe() const;
  /// By the step at the link's tail.
  const Series<Link>& flow() const { return flow_; }

  /// For each junction, the first step that the stuck vehicles reach in the residual graph, or the
  /// horizon. A holdover arc is never full, so they reach all later steps too. This is the least
  /// source side of a minimum cut.
  IdVector<Junction, int> source_side() const;

 private:
  /// The steps of a junction from `first` up to but excluding `end`.
  struct Stretch {
    Junction junction{};
    int first = 0;
    int end = 0;
  };

  void add_steps(int horizon);
  /// Lists the stretches that reach room, each after those through which it does.
  std::uint64_t find_stretches(std::vector<Stretch>& stretches);
  /// Pushes the excess of a stretch into those before it in that list, as far as it fits. Returns
  /// whether it had any.
  bool discharge(Stretch stretch);
  /// Returns what is left of the amount.
  Capacity push_from(Junction junction, int step, Capacity amount);

  const CoreNetwork* core_;
  int horizon_ = 0;
  Series<Link> flow_;
  Series<Link> residual_;
  Series<Junction> waiting_;  // From each step to the next.
  Series<Junction> excess_;
  IdVector<Junction, Capacity> total_excess_;
  IdVector<Junction, int> reaches_room_before_;  // By the stretches that are not discharged yet.
  IdVector<Junction, int> alive_from_;           // The source side, as last found.
};

}  // namespace planar::over_time
