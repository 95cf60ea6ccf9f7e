#pragma once

#include "evacuation/timed/core_network.hpp"

namespace planar::over_time {

/// A maximum preflow in the time expansion of a core, by push-relabel (Goldberg and Tarjan, JACM
/// 35(4), 1988). Vehicles appear at nearly every junction in every step, and a push moves all who
/// have met together, where augmenting paths would take each home and step alone.
///
/// Each junction has a copy for each step, and a holdover arc without a limit from each copy to the
/// next. A sink has one copy for all steps, whose room is a negative excess.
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
  using Label = std::int32_t;
  static constexpr Label dead = INT32_MAX / 2;

  struct Copy {
    Junction junction{};
    int step = 0;  ///< 0 at a sink.
  };
  /// An arc of the residual graph, which may be saturated. A push moves its amount from `room` to
  /// `back`. Either is null where it has no limit.
  template <class Amount>
  struct Way {
    Copy other;
    Amount* room = nullptr;
    Amount* back = nullptr;
  };

  /// Calls `take` with each way that leaves the copy, until it returns true.
  template <class Self, class Take>
  static void for_each_way(Self& self, Copy copy, Take take);
  Capacity& excess(Copy copy) { return excess_[copy.junction][copy.step]; }
  Label& label(Copy copy) { return labels_[copy.junction][copy.step]; }

  void add_steps(int horizon);
  /// Makes the labels exact, and lists the copies with an excess that reach room, farthest first.
  /// Returns the number of copies labelled.
  std::size_t relabel_all(std::vector<Copy>& active);
  /// Pushes all excess out of a copy unless it is dead, and returns the number of scans.
  std::size_t discharge(Copy copy, std::vector<Copy>& active);

  const CoreNetwork* core_;
  int horizon_ = 0;
  Series<Link> flow_;
  Series<Link> residual_;
  Series<Junction> waiting_;  // From each step to the next.
  Series<Junction> excess_;
  Series<Junction, Label> labels_;
};

}  // namespace planar::over_time
