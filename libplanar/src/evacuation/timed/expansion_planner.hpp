#pragma once

#include "evacuation/timed/timed_expansion.hpp"

namespace planar::over_time {

/// What the rounds of one search share: the streets that their flows may use, the rules that are
/// enforced so far, and the budget.
class ExpansionPlanner {
 public:
  /// Turns a graph of the problem into that of the search.
  using Shape = std::function<EvacuationGraph(EvacuationGraph)>;

  /// `whole` has every route of the problem. `poll` is told the vehicles that are safe so far.
  ExpansionPlanner(const TimedProblem& problem, const TimedOptions& options,
                   const EvacuationGraph& whole, Shape shape, std::function<void(Capacity)> poll);

  /// Every route of the search, for its bounds.
  const EvacuationGraph& whole() const { return shaped_; }
  /// Whether its bounds take no noticeable time.
  bool is_small() const;
  bool is_over_budget() const { return visits_ > options_.memory; }

  /// Adds the last routes that are open before that time, and the streets of a static flow in which
  /// the vehicles leave between the two times.
  void add_streets(const Timetable& timetable, const GroupAmounts& vehicles,
                   const GroupAmounts& rooms, Time from, Time before);
  /// Adds the streets of the worst queue, if so many of the vehicles left at once on roads that
  /// never change. Returns the time that they would need, at least.
  Time add_streets_of_worst_queue(const GroupAmounts& vehicles, const GroupAmounts& rooms,
                                  Capacity wanted, Time guess);
  /// Adds the streets that a bound has used. Returns whether any is new.
  bool add_streets(const TimedBound::Value& bound);
  /// Returns whether any was missing.
  bool add_all_streets();

  /// Takes the streets so far for the next expansions, and returns their step. That is the given
  /// one, unless a shorter one costs nothing, or the budget needs a longer one for this horizon.
  Time plan(Time step, Time horizon);
  /// Its predecessor must be gone.
  std::unique_ptr<TimedExpansion> expand(const Timetable& timetable, const Demand& demand);
  /// The expansion's flow, unless that breaks a rule, which the next plan then enforces.
  std::optional<FlowOverTime> legal_flow(const TimedExpansion& expansion,
                                         const Timetable& timetable);

  void add_statistics(std::vector<Statistic>& stats) const;

 private:
  const EvacuationGraph& joined();

  const TimedProblem& problem_;
  const TimedOptions& options_;
  Shape shape_;
  std::function<void(Capacity)> poll_;
  EvacuationGraph shaped_;
  std::optional<EvacuationGraph> joined_;  // For static flows.
  RestrictedNetwork restricted_;
  RuleRelaxation relaxation_;

  std::optional<EvacuationGraph> graph_;
  std::optional<Phases> phases_;
  IdVector<Arc, Capacity> capacities_;
  Time step_ = 1;
  int step_count_ = 0;

  std::int64_t expansions_ = 0;
  std::int64_t steps_ = 0;
  std::uint64_t visits_ = 0;
};

/// The gap that the options allow between the bounds on a time of this size.
Time allowed_gap(const EvacuationOptions& options, Time time);

/// The first time by which that share of the vehicles is ready.
Time time_when_ready(const Timing& timing, const GroupAmounts& vehicles, double share);

}  // namespace planar::over_time
