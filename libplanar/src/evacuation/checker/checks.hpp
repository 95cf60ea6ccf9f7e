// The parts of an evacuation's certificate. They see only the problem as the user gave it, and
// share no code with the search: they use no derived network, no time-expanded network and no
// solver. Each may rely on the problem being well formed, and on nothing in the result.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "network/overflow.hpp"
#include "planar/evacuation.hpp"

namespace planar::evacuation_checks {

using Finding = std::optional<std::string>;

/// A *resource* is whatever lets traffic through at a limited rate: a dart, both darts of a
/// contraflow, or a node.
class Resources {
 public:
  using Resource = std::size_t;

  explicit Resources(const Problem& problem)
      : network_(problem.prepared.network()),
        has_contraflow_(network_.edge_count()),
        rates_(network_.capacities().begin(), network_.capacities().end()) {
    for (const Edge edge : problem.contraflow) {
      const WideCapacity both = WideCapacity{network_.capacity(forward_dart(edge))} +
                                network_.capacity(backward_dart(edge));
      has_contraflow_[edge] = true;
      rates_[of(forward_dart(edge))] =
          static_cast<Capacity>(std::min<WideCapacity>(both, unlimited));
    }
    rates_.resize(network_.dart_count() + network_.node_count(), unlimited);
    for (const auto [node, limit] : problem.terminals.node_limits) rates_[of(node)] = limit;
  }

  std::size_t count() const { return rates_.size(); }
  Capacity rate(Resource resource) const { return rates_[resource]; }
  Resource of(Node node) const { return network_.dart_count() + index_of(node); }
  Resource of(Dart dart) const {
    return index_of(has_contraflow_[edge_of(dart)] ? forward_dart(edge_of(dart)) : dart);
  }

 private:
  const Network& network_;
  IdVector<Edge, bool> has_contraflow_;
  std::vector<Capacity> rates_;
};

/// Without any rule a route may even turn back.
inline bool may_turn(const TurnRules& rules, Dart from, Dart onto) {
  return rules.empty() || rules.allows(from, onto);
}

/// That the schedule of each goal makes its vehicles safe by `at_most`.
Finding check_upper_bounds(const EvacuationProblem& problem, const Resources& resources,
                           const Evacuation& evacuation);
/// That the goal's cut over time keeps its vehicles from being safe before `at_least`.
Finding check_lower_bound(const EvacuationProblem& problem, const Resources& resources,
                          const Clearance& goal);
/// That no more than so many are ever safe.
Finding check_stranding(const EvacuationProblem& problem, const Resources& resources,
                        const CutOverTime& stranding, Capacity vehicles);
Finding check_routes(const Problem& roads, const Resources& resources,
                     const IdVector<Group, bool>& has_route);
/// `sent` has the vehicles of each source that get out, `total` of them for certain.
Finding check_pockets(const Problem& roads, const Resources& resources,
                      std::span<const Pocket> pockets, IdVector<Group, Capacity> sent,
                      Capacity total);

/// That the problem's ids and numbers are in range, which all other checks rely on.
Finding check_problem(const EvacuationProblem& problem);
/// That `used` is the problem's network with its contraflow.
Finding check_network(const Network& given, const Resources& resources, const Network& used);
/// Whether two bounds are as close as asked, where the relative gap is of `size`.
bool is_within_gap(Time width, Time size, const Evacuation::Request& request);

}  // namespace planar::evacuation_checks
