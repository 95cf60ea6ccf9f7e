// One network on which to repair the flow of a problem with turn rules.
//
// No plain network has both the limit of a node and its rules (model/derived_problem.hpp). Here a
// limited node is either *held*, and has only its limit, or has only its rules. So the value after
// a change is an upper bound, and it is the true value if the repaired flow happens to keep what
// was left out. Without a limited node nothing is left out.
#pragma once

#include <set>

#include "model/derived_problem.hpp"
#include "model/turn_workspace.hpp"

namespace planar {

class Relaxation {
 public:
  /// Where a flow breaks what was left out.
  struct Breaches {
    std::vector<Node> nodes;                 ///< Ascending.
    std::vector<CapacityChange> narrowings;  ///< They leave no room for the flow that does so.
  };

  /// The solution's flow must keep all limits and rules. The problem must outlive this.
  Relaxation(const Problem& problem, const ProblemSolution& solved, const std::set<Node>& held);

  const DerivedProblem& plain() const { return plain_; }

  /// The solution's flow, on the derived network. It need not be a maximum flow there.
  std::span<const DartFlow> flow() const { return first_flow_; }

  /// A repair that starts from that flow.
  TurnRepair repair() const;

  /// Reads only the nodes at which the repair has moved flow. Imbalances may remain: taking them
  /// back along their routes only lowers flows, and so breaks nothing.
  Breaches breaches_of(const TurnRepair& repair) const;

 private:
  struct Junction {
    Capacity limit = unlimited;
    Dart through = none<Dart>;  ///< The limit's dart, if the node is held.
  };

  void push_forward(const ProblemSolution& solved);
  void narrow_to_limit(Node node, const TurnResiduals& graph,
                       std::vector<CapacityChange>& narrowings) const;
  void narrow_to_rules(Node node, const TurnResiduals& graph,
                       std::vector<CapacityChange>& narrowings) const;

  const TurnRules& rules_;
  DerivedProblem plain_;
  IdVector<Node, Junction> junctions_;
  Capacity value_;
  std::vector<DartFlow> first_flow_;
  SparseMap<Dart, Capacity> first_amounts_;
};

}  // namespace planar
