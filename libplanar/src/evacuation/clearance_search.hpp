#pragma once

#include "evacuation/expansion.hpp"
#include "evacuation/goal.hpp"
#include "evacuation/progress_reporter.hpp"
#include "evacuation/restricted_network.hpp"
#include "evacuation/rule_relaxation.hpp"
#include "evacuation/static_routes.hpp"

namespace planar::over_time {

/// Raises the lower bound and lowers the upper bound of each clearance time, until they are close.
///
/// A minimum cut puts some of the sources and sinks on its source side. We call that set a
/// *terminal cut*, and store it as a `CutOverTime` without roadblocks. The time that those sources
/// need on their own is a lower bound, and involves no rounding (lower_bound.hpp).
///
/// The upper bound comes from a time-expanded network, which has only the streets of a few static
/// flows (restricted_network.hpp). The routes of the lower bound decide which of its travel times
/// are kept exact (clocks.hpp), and they predict the longest time step with which a schedule comes
/// within the allowed gap (step_choice.hpp). Mostly one round is enough. If not, its minimum cut
/// gives a new terminal cut and more streets, and its delay a shorter step.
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
  /// Tries for a better lower bound, and returns whether the restricted network has grown.
  bool raise_lower_bound(Goal& goal, CutOverTime terminal_cut);
  void start_from_static_flows();
  /// Adds the streets on which these vehicles leave by the deadline in a static flow, and returns
  /// the shelters that they fill.
  std::vector<Group> add_static_routes(const GroupAmounts& vehicles, Time deadline,
                                       Headroom headroom);
  /// Adds the streets that the held sources would take alone, in a hurry.
  void add_ways_out(const CutOverTime& terminal_cut, const Goal& goal);
  /// Adds streets in place of the routes that broke a turn rule at a node with a limit.
  void add_legal_routes();

  void close_gap(Goal& goal);
  Time choose_step(const Goal& goal, const Phases& phases) const;
  /// These three return whether another round could do better with the same time step.
  bool run_round(Goal& goal, const Phases& phases, Time step);
  bool schedule_for(Goal& goal, Expansion& expansion);
  bool evaluate_schedule(Goal& goal, const Expansion& expansion);
  /// Adds time steps until the goal's vehicles are safe. Returns false if a new round is better.
  bool extend_until_reached(Goal& goal, Expansion& expansion);
  /// Returns whether more darts or a better lower bound have come of it.
  bool learn_from_delay(Goal& goal, const Expansion& expansion, Time reached);

  std::size_t most_steps(const EvacuationGraph& graph) const;

  const EvacuationProblem& problem_;
  const EvacuationOptions& options_;
  const EvacuationGraph& whole_;
  GroupAmounts vehicles_;
  GroupAmounts rooms_;
  Evacuation& result_;
  ProgressReporter& progress_;
  Windows windows_;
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
