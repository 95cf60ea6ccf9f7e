#pragma once

#include <memory>

#include "evacuation/evacuation_graph.hpp"
#include "network/overflow.hpp"
#include "planar/timed_evacuation.hpp"

namespace planar::over_time {

/// A problem's timing by dart: what each can take at any time, with its contraflow.
///
/// Its times are on the clock of the departure curves. So where the vehicles are *delayed*, it has
/// the closings, the capacity steps and the deadline come earlier. Copies share their tables.
class Timetable {
 public:
  using ArcData = EvacuationGraph::ArcData;

  /// Beyond all times of a timing and of any route, and still safe to calculate with.
  static constexpr Time far = 8 * max_time;

  /// A part of an arc's capacity that lasts for one interval.
  struct Band {
    Time from = -far;
    Time until = far;
    Capacity rate = 0;
  };

  explicit Timetable(const TimedProblem& problem);

  Timetable delayed_by(Time delay) const;

  const DepartureCurve& curve(Group source) const { return timing_->curve(source); }
  /// The last time for an arrival, or `far`.
  Time deadline() const { return timing_->deadline == never ? far : timing_->deadline - delay_; }
  /// The last time at which a vehicle may enter, or `far`.
  Time last_entry(Dart dart) const;
  /// From then on nothing changes, unless there is a deadline.
  Time last_change() const { return tables_->last_change - delay_; }

  /// Whether the arc has capacity steps.
  bool varies(const ArcData& arc) const {
    return arc.dart != none<Dart> && !tables_->steps[arc.dart].empty();
  }
  /// The least capacity from one time until just before another. It ignores the closing.
  Capacity least_rate(const ArcData& arc, Time from, Time until) const;
  /// The capacity times the time over that interval. It is huge if any of it is unlimited.
  WideCapacity passing(const ArcData& arc, Time from, Time until) const;
  /// The capacity over time as a stack of bands, in which each lies within those below it.
  void for_each_band(const ArcData& arc, const std::function<void(Band)>& take) const;

 private:
  struct Step {
    Time from = 0;
    Capacity rate = 0;
  };
  struct Tables {
    IdVector<Dart, Time> last_entry;
    Grouping<Dart, Step> steps;  // Ascending. A dart that has any has one from `-far`.
    Time last_change = -max_timing;
  };

  static Tables tables_of(const TimedProblem& problem);
  /// Calls `take` with each piece of constant capacity within the interval, as a band.
  template <class Take>
  void for_each_piece(const ArcData& arc, Time from, Time until, Take take) const;

  const Timing* timing_;
  std::shared_ptr<const Tables> tables_;
  Time delay_ = 0;
};

}  // namespace planar::over_time
