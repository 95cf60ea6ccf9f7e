#pragma once

#include "evacuation/evacuation_graph.hpp"

namespace planar::over_time {

/// Enforces turn rules, node limits and contraflow lazily, since no small plain graph can model all
/// three exactly.
///
/// The graph for a schedule starts as a relaxation: only the nodes near a turn rule are split, a
/// node with a limit allows every turn, and both directions of a contraflow have all its lanes.
/// Wherever a schedule then breaks a rule, the graph is refined. Splitting more nodes excludes only
/// illegal schedules. Dividing a limit or the lanes into fixed shares may exclude legal ones too,
/// which then shows as a gap between the bounds.
class RuleRelaxation {
 public:
  RuleRelaxation(const EvacuationProblem& problem, const DartTest& is_kept);

  EvacuationGraph graph(const DartTest& is_kept) const;

  /// The vehicles that each arc of that graph can take in a step. Shares go by importance.
  IdVector<Arc, Capacity> capacities(const EvacuationGraph& graph, Time step,
                                     const IdVector<Dart, double>& importance) const;

  enum class Dividing { allowed, postponed };

  /// Refines the graph wherever the schedule breaks a rule, and returns whether it breaks any.
  /// Dividing lanes distorts the cuts from which lower bounds come, so the caller may postpone it
  /// until those bounds are good.
  bool enforce_violated(const Schedule& schedule, Dividing dividing);

  bool divides() const { return !divided_lanes_.empty() || !divided_limits_.empty(); }

 private:
  std::vector<Node> wrong_turns(const Schedule& schedule) const;
  std::vector<Edge> overfilled_lanes(const Schedule& schedule) const;
  double ending_at(Node node, const IdVector<Dart, double>& importance) const;
  void split_around(std::vector<Node> nodes);

  const EvacuationProblem& problem_;
  const Network& network_;
  IdVector<Edge, bool> has_contraflow_;
  IdVector<Node, bool> is_split_;
  std::vector<NodeLimit> held_limits_;
  std::vector<NodeLimit> divided_limits_;  // Each is shared among the darts that leave its node.
  std::vector<Edge> divided_lanes_;
  int refinements_ = 0;
};

}  // namespace planar::over_time
