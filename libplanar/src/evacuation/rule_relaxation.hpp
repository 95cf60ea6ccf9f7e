#pragma once

#include "evacuation/evacuation_graph.hpp"

namespace planar::over_time {

/// What the graph for a schedule holds of the rules that no small plain graph can hold in full.
///
/// It starts as a relaxation: only the nodes near a turn rule are split, a node with a limit allows
/// every turn, and both directions of a contraflow have all its lanes. Wherever a schedule then
/// breaks a rule, it takes a precaution. Splitting more nodes loses nothing. Dividing a limit or
/// the lanes in shares that hold for the whole time may, which then shows as a gap between the
/// bounds.
class RuleRelaxation {
 public:
  RuleRelaxation(const EvacuationProblem& problem, const DartTest& is_kept);

  EvacuationGraph graph(const DartTest& is_kept) const;

  /// The vehicles that each arc of that graph can take in a step. Shares go by importance.
  IdVector<Arc, Capacity> capacities(const EvacuationGraph& graph, Time step,
                                     const IdVector<Dart, double>& importance) const;

  enum class Dividing { allowed, postponed };

  /// Returns whether the schedule breaks a rule. Dividing lanes blurs the cuts from which lower
  /// bounds come, so it may wait until those are good.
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
  std::vector<NodeLimit> divided_limits_;  // Among the darts that leave the node.
  std::vector<Edge> divided_lanes_;
  int refinements_ = 0;
};

}  // namespace planar::over_time
