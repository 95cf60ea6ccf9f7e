#pragma once

#include "evacuation/restricted_network.hpp"
#include "evacuation/rule_relaxation.hpp"
#include "evacuation/timed/timed_preflow.hpp"

namespace planar::over_time {

/// One time-expanded network under a timing, with a preflow whose horizon grows.
class TimedExpansion {
 public:
  /// It is told after each maximum flow how many are safe, and how many vertices that has visited.
  using Poll = std::function<void(Capacity safe, std::uint64_t visits)>;

  /// `capacities` are those of the graph of `phases`, for one step.
  TimedExpansion(const Phases& phases, Time step, int step_count,
                 IdVector<Arc, Capacity> capacities, const Timetable& timetable,
                 const Demand& demand, Time period, Poll poll);
  TimedExpansion(const TimedExpansion&) = delete;
  TimedExpansion& operator=(const TimedExpansion&) = delete;

  /// The most memory for one time step.
  static std::size_t bytes_per_step(const EvacuationGraph& graph);

  Capacity safe() const { return preflow_.safe(); }
  /// When its last step ends.
  Time end() const { return preflow_.horizon() * steps_.length(); }
  int horizon() const { return preflow_.horizon(); }

  /// Takes the fewest steps in which so many are safe, and gives the congestion of one step fewer.
  /// If all steps are not enough, it takes them all and gives nothing.
  std::optional<Congestion> extend_just_to(Capacity vehicles);
  /// Takes all steps at once, which costs least. Returns whether so many are safe.
  bool extend_to_end(Capacity vehicles);

  Congestion congestion() const { return congestion_of(preflow_); }
  /// Whether more steps than it has taken could bring more to safety.
  bool is_cut_short() const;
  FlowOverTime flow(const Problem& roads) const;

 private:
  void extend(TimedPreflow& preflow, int horizon);
  int longest_stride() const;
  IdVector<Group, bool> full_sinks(const IdVector<Vertex, int>& source_side, int horizon) const;
  Congestion congestion_of(const TimedPreflow& preflow) const;
  /// The vehicles that can leave the source before that step.
  Capacity released_before(Group source, int step) const;

  TimeSteps steps_;
  CoreNetwork core_;
  TimedPreflow preflow_;
  Poll poll_;
  double pace_ = 0;  // The vehicles that each of the last steps made safe.
  std::optional<Congestion> before_last_step_;
};

}  // namespace planar::over_time
