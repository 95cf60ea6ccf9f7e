#pragma once

#include "evacuation/earliest_arrival_flow.hpp"
#include "evacuation/goal.hpp"
#include "evacuation/progress_reporter.hpp"
#include "evacuation/restricted_network.hpp"
#include "evacuation/rule_relaxation.hpp"

namespace planar::over_time {

/// Raises the lower bound and lowers the upper bound of each clearance time, until they are close.
///
/// A minimum cut puts some of the sources and sinks on its source side. We call that set a
/// *terminal cut*, and store it as a `CutOverTime` without roadblocks. The time that those sources
/// need on their own is a lower bound, and involves no rounding (lower_bound.hpp).
///
/// The routes of that bound then shape the time-expanded network that gives the upper bound. They
/// decide which travel times are kept exact (clocks.hpp), and they predict the longest time step
/// with which a schedule comes within the allowed gap (step_choice.hpp). Mostly one round is
/// enough. If not, its minimum cut gives a new terminal cut, and its delay a shorter step.
class ClearanceSearch {
 public:
  /// `whole` has every route. In `result`, `has_route` and the `vehicles` of both clearances must
  /// be set. `vehicles` counts only the vehicles that have a route.
  ClearanceSearch(const EvacuationProblem& problem, const EvacuationOptions& options,
                  const EvacuationGraph& whole, GroupAmounts vehicles, GroupAmounts rooms,
                  Evacuation& result, ProgressReporter& progress);

  /// Starts from the result's worst pocket, if any. Throws Fault::too_large if it finds no
  /// schedule.
  void run();

 private:
  /// What one round tells about the next.
  struct RoundOutcome {
    bool can_improve = false;  ///< Whether the same time step could do better now.
    bool is_in_time = false;   ///< Whether its schedule, legal or not, made the bounds narrow.
  };

  /// These two try for a better lower bound, and return whether the restricted network has grown.
  bool raise_lower_bound(Goal& goal, CutOverTime terminal_cut);
  bool raise_by_static_cuts();
  /// How many of the goal's vehicles the held sources must send to sinks that are not full.
  Capacity demand_of(const CutOverTime& terminal_cut, const Goal& goal) const;

  void close_gap(Goal& goal);
  Time choose_step(const Goal& goal, const Phases& phases) const;
  RoundOutcome run_round(Goal& goal, const Phases& phases, Time step);
  RoundOutcome extend_until_reached(Goal& goal, const Phases& phases,
                                    EarliestArrivalFlow& earliest);
  RoundOutcome evaluate_schedule(Goal& goal, const Phases& phases, const ExpandedFlow& flow,
                                 const CutOverTime& terminal_cut);

  std::size_t most_steps(const EvacuationGraph& graph) const;

  const EvacuationProblem& problem_;
  const EvacuationOptions& options_;
  const EvacuationGraph& whole_;
  GroupAmounts vehicles_;
  GroupAmounts rooms_;
  Evacuation& result_;
  ProgressReporter& progress_;
  RestrictedNetwork restricted_;
  RuleRelaxation relaxation_;
  Goal all_;
  Goal most_;
  int round_ = 0;  // Counted for each goal.
  std::int64_t expansions_ = 0;
  std::int64_t steps_ = 0;
  std::int64_t visits_ = 0;
};

}  // namespace planar::over_time
