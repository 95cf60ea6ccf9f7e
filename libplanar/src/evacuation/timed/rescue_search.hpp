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
  /// `routes` has exactly the legal routes. In `result`, `placed` must be set.
  RescueSearch(const TimedProblem& problem, const TimedOptions& options,
               const EvacuationGraph& whole, const EvacuationGraph& routes,
               const Timetable& timetable, Demand everyone, TimedEvacuation& result);

  /// Throws Fault::too_large if it finds no flow.
  void run();

 private:
  using Duration = TimedEvacuation::Duration;
  /// One of the two times, with the congestion that the last round saw just before it.
  struct Goal {
    Duration& bounds;
    Congestion congestion = {};
    Time seen_at = 0;
  };
  /// A gap as a multiple of the allowed one, and whether its bounds have used new streets.
  struct Miss {
    double excess = 1.25;  ///< A guess, where the gap is only known to be too wide.
    bool has_new_streets = false;
  };
  enum class Search { just_enough, any_bound };

  void plan_first_round();
  void run_round(bool may_postpone);
  /// Finds who is caught, from an expansion that has saved all whom it can. Returns whether to go
  /// on to their times.
  bool settle_rescued(const TimedExpansion& expansion, bool may_postpone);
  /// Returns false if the expansion's steps do not get all the rescued out.
  bool time_goals(TimedExpansion& expansion);
  /// Returns false if its flow breaks a rule.
  bool offer_flow(const TimedExpansion& expansion, Duration& bounds);
  void close_in(Goal& goal);
  Miss raise_lower_bound(Goal& goal, Search search);
  /// Notes a gap that is so many times the allowed one.
  void learn_from_gap(double excess, bool has_new_streets);
  void add_ways_out(const Congestion& congestion, Time before);
  void start_goals(Capacity vehicles);
  bool is_done() const;
  void report(Capacity safe) const;

  const TimedProblem& problem_;
  const TimedOptions& options_;
  const EvacuationGraph& routes_;
  const Timetable& timetable_;
  const Demand everyone_;
  Demand rescued_;
  TimedEvacuation& result_;
  Goal most_;
  Goal all_;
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
