#pragma once

#include "evacuation/evacuation_graph.hpp"

namespace planar::over_time {

/// Enforces lazily what no small plain graph can model exactly: a node with both a limit and turn
/// rules, and lanes that both directions share.
///
/// The graph for a schedule starts as a relaxation: a node with a limit allows every turn, and both
/// directions of a contraflow have all its lanes. Wherever a schedule then breaks a rule, the limit
/// or the lanes are divided into fixed shares. That may exclude legal schedules too, which then
/// shows as a gap between the bounds.
class RuleRelaxation {
 public:
  /// `whole` is the graph that holds all limits on nodes.
  RuleRelaxation(const EvacuationProblem& problem, const EvacuationGraph& whole);

  /// The graph of all darts, as refined so far.
  const EvacuationGraph& graph() const { return refined_ ? *refined_ : whole_; }
  bool is_refined() const { return refined_.has_value(); }

  /// The vehicles that each arc of that graph, or of a part of it, can take in a step. Shares go by
  /// importance.
  IdVector<Arc, Capacity> capacities(const EvacuationGraph& graph, Time step,
                                     const IdVector<Dart, double>& importance) const;

  enum class Dividing { allowed, postponed };
  struct Violations {
    std::vector<Node> wrong_turns;
    std::vector<Edge> overfilled_lanes;
  };

  /// Refines the graph wherever the schedule breaks a rule, and returns whether it breaks any.
  /// Dividing lanes distorts the cuts from which lower bounds come, so the caller may postpone it
  /// until those bounds are good.
  bool enforce_violated(const Schedule& schedule, Dividing dividing) {
    return enforce({wrong_turns(schedule), overfilled_lanes(schedule)}, dividing);
  }
  bool enforce(const Violations& violations, Dividing dividing);

  bool divides() const { return !divided_lanes_.empty() || !divided_limits_.empty(); }

 private:
  std::vector<Node> wrong_turns(const Schedule& schedule) const;
  std::vector<Edge> overfilled_lanes(const Schedule& schedule) const;
  double ending_at(Node node, const IdVector<Dart, double>& importance) const;

  const EvacuationProblem& problem_;
  const Network& network_;
  const EvacuationGraph& whole_;
  std::optional<EvacuationGraph> refined_;  // It replaces `whole_` once a limit is divided.
  IdVector<Edge, bool> has_contraflow_;
  std::vector<NodeLimit> held_limits_;
  std::vector<NodeLimit> divided_limits_;  // Each is shared among the darts that leave its node.
  std::vector<Edge> divided_lanes_;
  int refinements_ = 0;
};

}  // namespace planar::over_time
