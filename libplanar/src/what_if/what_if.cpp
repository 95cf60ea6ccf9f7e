#include "planar/what_if.hpp"

#include <map>

#include "flow/flow_repair.hpp"
#include "flow/merged_residuals.hpp"
#include "flow/solution_finisher.hpp"
#include "network/input_checks.hpp"
#include "network/overflow.hpp"

namespace planar {

class WhatIf::State {
 public:
  State(const Network& network, const Terminals& terminals, const Solution& solution)
      : original(network),
        roles(network, terminals),
        repair({network, roles, solution.flow}, solution.value),
        finite_total(network.finite_total()),
        unlimited_darts(std::ranges::count(network.capacities(), unlimited)) {}

  /// The totals after the changes. Throws for a change that is malformed, or breaks the overflow
  /// contract.
  std::pair<Capacity, std::int64_t> totals_after(std::span<const CapacityChange> changes) const {
    std::map<Dart, Capacity> last;
    for (const auto [dart, capacity] : changes) {
      require_fit({dart, capacity}, original);
      last[dart] = capacity;
    }
    WideCapacity finite = finite_total;
    std::int64_t infinite = unlimited_darts;
    for (const auto& [dart, capacity] : last) {
      for (const auto& [amount, sign] :
           {std::pair(repair.graph().capacity(dart), -1), std::pair(capacity, 1)}) {
        infinite += amount == unlimited ? sign : 0;
        finite += amount == unlimited ? 0 : sign * amount;
      }
    }
    if (finite > max_total_capacity) throw overflow_error();
    return {static_cast<Capacity>(finite), infinite};
  }

  Network original;
  TerminalRoles roles;
  FlowRepair<MergedResiduals> repair;
  Capacity finite_total;
  std::int64_t unlimited_darts;
};

WhatIf::WhatIf(const Network& network, const Terminals& terminals, const Solution& solution) {
  require_solution(network, terminals, solution);
  state_ = std::make_unique<State>(network, terminals, solution);
}

WhatIf::WhatIf(const WhatIf& other) : state_(std::make_unique<State>(*other.state_)) {}
WhatIf::~WhatIf() = default;

Capacity WhatIf::value() const {
  return state_->repair.value();
}

Capacity WhatIf::value_if(std::span<const CapacityChange> changes) {
  state_->totals_after(changes);
  const Capacity changed = state_->repair.change(changes);
  state_->repair.undo();
  return changed;
}

void WhatIf::apply(std::span<const CapacityChange> changes) {
  const auto [finite, infinite] = state_->totals_after(changes);
  if (finite + WideCapacity{infinite} * (finite + 1) > max_total_capacity) throw overflow_error();
  if (state_->repair.change(changes) == unlimited) {
    state_->repair.undo();
    throw unbounded_error();
  }
  state_->repair.keep();
  state_->finite_total = finite;
  state_->unlimited_darts = infinite;
}

Network WhatIf::network() const {
  std::vector<Capacity> capacities;
  capacities.reserve(state_->original.dart_count());
  for (const Dart dart : state_->original.darts())
    capacities.push_back(state_->repair.graph().capacity(dart));
  return {state_->original.node_count(), state_->original.heads(), std::move(capacities)};
}

Solution WhatIf::solution(CutSide cut) const {
  Solution solution{.solver = "repair"};
  for (const Dart dart : state_->original.darts()) {
    if (state_->repair.graph().flow(dart) > 0)
      solution.flow.push_back({dart, state_->repair.graph().flow(dart)});
  }
  SolutionFinisher finisher(network());
  finisher.clean(state_->roles, solution.flow);
  finisher.measure(state_->roles, solution);
  finisher.certify(state_->roles, finisher.find_cut(state_->roles, solution.flow, cut), solution);
  return solution;
}

}  // namespace planar
