#pragma once

#include "evacuation/timed/expansion_planner.hpp"

namespace planar::over_time {

/// Finds how many get out, and how long they need.
///
/// Each round extends one expansion until most vehicles are safe, and then all. The minimum cut one
/// step before each of these gives its lower bound. If not all get out, the minimum cut at the end
/// bounds how many can. The times are then for those whom this flow has saved, so a second
/// expansion takes just them. Where a gap stays, the next round has the streets that the bounds
/// have used, or a shorter step.
class RescueSearch {
 public:
  /// In `result`, `placed` must be set, and the pockets of all who have a route.
  RescueSearch(const TimedProblem& problem, const TimedOptions& options,
               const EvacuationGraph& whole, const Timetable& timetable, Demand everyone,
               TimedEvacuation& result);

  /// Throws Fault::too_large if it finds no flow.
  void run();

 private:
  using Duration = TimedEvacuation::Duration;

  void plan_first_round();
  void run_round(bool may_postpone);
  /// Finds who is caught, from an expansion that has saved all whom it can. Returns whether to go
  /// on to their times.
  bool settle_rescued(const TimedExpansion& expansion, bool may_postpone);
  /// Returns false if the expansion has too few steps, or its flow breaks a rule.
  bool time_goal(TimedExpansion& expansion, Duration& goal);
  void raise_lower_bound(Duration& goal, const Congestion& congestion, Time seen_at);
  /// Notes a gap that is so many times the allowed one.
  void learn_from_gap(double excess, bool has_new_streets);
  void add_ways_out(const Congestion& congestion, Time before);
  void start_goals(Capacity vehicles);
  bool is_done() const;
  void report(Capacity safe) const;

  const TimedProblem& problem_;
  const TimedOptions& options_;
  const Timetable& timetable_;
  const Demand everyone_;
  Demand rescued_;
  TimedEvacuation& result_;
  ExpansionPlanner planner_;

  Time step_ = 1;
  Time next_step_ = 1;
  Time horizon_ = 1;
  bool expects_caught_ = false;
  double excess_ = 0;  // The widest gap of this round, in multiples of the allowed one.
  bool has_new_streets_ = false;
  int idle_rounds_ = 0;
  int doubts_left_ = 2;  // Rounds for telling whether anyone at all is caught.
};

}  // namespace planar::over_time
