#pragma once

#include "evacuation/earliest_arrival_flow.hpp"
#include "evacuation/goal.hpp"
#include "evacuation/progress_reporter.hpp"
#include "evacuation/restricted_network.hpp"
#include "evacuation/rule_relaxation.hpp"

namespace planar::over_time {

/// Brings the two bounds of each clearance together, in rounds in which they feed each other.
///
/// Minimum cuts name the *suspects*: the sources and sinks that are in the way. The time that those
/// need is a lower bound with no rounding in it. Their routes are what the clocks keep exact, and
/// they foretell the longest step with which an expansion gives a schedule within the allowed gap.
/// Mostly one expansion is enough. If not, its own cut and its delay say what the next must change.
class ClearanceSearch {
 public:
  /// `whole` has every route, and the result its `has_route` and the vehicles of both clearances.
  /// `vehicles` are those with a route.
  ClearanceSearch(const EvacuationProblem& problem, const EvacuationOptions& options,
                  const EvacuationGraph& whole, GroupAmounts vehicles, GroupAmounts rooms,
                  Evacuation& result, ProgressReporter& progress);

  /// Starts from the result's worst pocket, if any. Throws Fault::too_large if it finds no
  /// schedule.
  void run();

 private:
  /// What an expansion says about the next.
  struct RoundOutcome {
    bool can_improve = false;  ///< Whether the same step could give more.
    bool is_in_time = false;   ///< Whether its schedule, legal or not, made the bounds narrow.
  };

  /// Both return whether the corridors have grown.
  bool raise_lower_bound(Goal& goal, CutOverTime terminal_cut);
  bool raise_by_static_cuts();
  /// Of the goal's vehicles, those that the suspect must send to sinks that are not full.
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
  int round_ = 0;  // Of the goal that is being narrowed.
  std::int64_t expansions_ = 0;
  std::int64_t steps_ = 0;
  std::int64_t visits_ = 0;
};

}  // namespace planar::over_time
