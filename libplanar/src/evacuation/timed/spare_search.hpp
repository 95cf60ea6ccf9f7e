#pragma once

#include "evacuation/timed/bound_search.hpp"
#include "evacuation/timed/expansion_planner.hpp"

namespace planar::over_time {

/// Finds the longest delay with which all vehicles are safe.
///
/// Only getting out of danger counts here. From wherever roads that never close lead to a sink
/// without a limit, a vehicle has all the time that it needs. So the graph ends there, and is
/// mostly far smaller than the whole.
///
/// The search is Newton's method from above. It tries a delay just below the upper bound. If not
/// all get out, the minimum cut shows by how much the delay must shrink until that cut lets all
/// pass, which is the next upper bound. Where that gains little, the step was too long or streets
/// were missing.
class SpareSearch {
 public:
  /// `routes` has exactly the legal routes. `usual` is about how long the evacuation takes.
  SpareSearch(const TimedProblem& problem, const TimedOptions& options,
              const EvacuationGraph& whole, const EvacuationGraph& routes,
              const Timetable& timetable, Demand everyone, Capacity placed, Time usual);

  /// Throws Fault::too_large if it finds no flow.
  TimedEvacuation::Spare run(std::vector<Statistic>& stats) &&;

 private:
  /// Where the danger ends: after these darts, and at these sources.
  struct Refuge {
    IdVector<Dart, bool> darts;
    IdVector<Group, bool> sources;
  };
  enum class Outcome { all_safe, too_late, new_streets, no_gain, repeat };

  EvacuationGraph threatened_part_of(const EvacuationGraph& graph) const;
  static Refuge refuge_of(const TimedProblem& problem, const EvacuationGraph& routes,
                          const Timetable& timetable, const GroupAmounts& rooms);
  /// Lowers the upper bound as far as this bound can, from that delay on. Returns whether the
  /// streets have grown.
  bool lower_upper_bound(const TimedBound& bound, Time seen_at, Time delay);
  /// Tries a delay that outlasts all changes, where no bound is known yet.
  void try_any_delay(Time delay);
  void close_gap();
  Time shorter_step(Outcome outcome) const;
  Outcome try_delay(Time delay, Time step);
  Time aimed_gap() const;
  bool is_within(Time gap) const { return has_flow_ && spare_.at_most - spare_.at_least <= gap; }

  const TimedProblem& problem_;
  const TimedOptions& options_;
  const Timetable& timetable_;
  Refuge refuge_;
  Demand threatened_;
  Capacity wanted_;
  EvacuationGraph legal_;  // The threatened part of the legal routes.
  ExpansionPlanner planner_;
  Time horizon_;
  Time step_ = 1;
  bool has_flow_ = false;
  TimedEvacuation::Spare spare_;
};

}  // namespace planar::over_time
