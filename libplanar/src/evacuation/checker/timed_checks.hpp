// The parts of the certificate of an evacuation under a timing. As those of checks.hpp, they see
// only the problem as the user gave it.
#pragma once

#include <map>

#include "evacuation/checker/checks.hpp"
#include "planar/timed_evacuation.hpp"

namespace planar::evacuation_checks {

/// The timing's closings, capacity steps and deadline, all earlier by a delay.
class DelayedTiming {
 public:
  DelayedTiming(const TimedProblem& problem, const Resources& resources, Time delay);

  /// `never` where there is none.
  Time deadline() const { return deadline_; }
  /// The time after which nobody may be on the dart, or `never`.
  Time closing(Dart dart) const { return closings_[edge_of(dart)]; }
  /// The time from which the dart has no capacity for good, or `never`.
  Time drying_up(Dart dart) const;

  /// The resource's capacity at a time, and the times at which it may change.
  Capacity rate(Resources::Resource resource, Time time) const;
  std::vector<Time> changes(Resources::Resource resource) const;

 private:
  /// All darts whose lanes the resource has.
  std::vector<Dart> darts_of(Resources::Resource resource) const;

  const Network& network_;
  const Resources& resources_;
  Time deadline_;
  IdVector<Edge, Time> closings_;
  IdVector<Dart, std::map<Time, Capacity>> steps_;  // Empty if the timing has none.
};

/// Until when vehicles can escape, by Dijkstra's algorithm backwards over the darts. A vehicle
/// escapes if it is there strictly before that time.
struct LastChances {
  /// The time of those that always can, and of those that never can.
  static constexpr Time always = 16 * max_time;
  static constexpr Time lost = -always;

  /// The roadblocks must be well formed. Vehicles must arrive strictly before `before`.
  LastChances(const TimedProblem& problem, const Resources& resources, const DelayedTiming& timing,
              const TimedCut& cut, Time before);

  static bool lasts(Time time) { return time > always / 2; }

  IdVector<Dart, Time> after_dart;
  IdVector<Group, Time> at_source;
};

/// That at most `most` of the `counted` vehicles of each source can be safe strictly before a time.
Finding check_timed_cut(const TimedProblem& problem, const Resources& resources,
                        const DelayedTiming& timing, const TimedCut& cut,
                        const IdVector<Group, Capacity>& counted, Time before, Capacity most);

/// That the flow keeps to the roads, the rules, the departure curves and the timing. `refuge` tells
/// after which darts it may end out of danger, if any. `sent` gets the vehicles of each source,
/// none of which stay on the way.
Finding check_flow(const TimedProblem& problem, const Resources& resources,
                   const DelayedTiming& timing, const FlowOverTime& flow, const LastChances* refuge,
                   IdVector<Group, Capacity>& sent);

/// The vehicles of a checked flow that are in a sink by that time, times its step.
WideCapacity arrived_by(const TimedProblem& problem, const FlowOverTime& flow, Time time);

}  // namespace planar::evacuation_checks
