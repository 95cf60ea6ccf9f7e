#include "flow/solution_finisher.hpp"

#include <fmt/format.h>

namespace planar {

Error unbounded_error() {
  return {Fault::unbounded,
          "the flow is unbounded: a path of unlimited edges joins a source to a sink. "
          "Give one of its edges a finite capacity, or choose other terminals"};
}

void require_no(const std::optional<std::string>& violation, const Solution& solution) {
  if (!violation) return;
  throw Error(Fault::failed_check,
              fmt::format("the result of the solver {} failed its check: {}. This is a defect in "
                          "planarflow; please report it, and use another solver meanwhile",
                          solution.solver, *violation));
}

void SolutionFinisher::clean(const TerminalRoles& roles, std::vector<DartFlow>& flow) {
  std::vector<FlowCleaner::ArcFlow> arcs;
  arcs.reserve(flow.size());
  for (const auto [dart, amount] : flow) {
    arcs.push_back({index_of(roles.merged(network_.tail(dart))),
                    index_of(roles.merged(network_.head(dart))), amount});
  }
  cleaner_.clean(arcs, index_of(roles.first(Role::sink)));
  for (std::size_t i = 0; i < flow.size(); ++i) flow[i].amount = arcs[i].amount;
  std::erase_if(flow, [](const DartFlow& entry) { return entry.amount == 0; });
}

void SolutionFinisher::measure(const TerminalRoles& roles, Solution& solution,
                               std::optional<Capacity> known) const {
  solution.value = known.value_or(0);
  for (std::size_t i = 0; !known && i < solution.flow.size(); ++i) {
    const auto [dart, amount] = solution.flow[i];
    if (roles.set(Role::source).contains(network_.tail(dart))) solution.value += amount;
  }
  // Only a cut through an unlimited edge can hold more than all finite capacities together.
  if (solution.value > network_.finite_total()) throw unbounded_error();
}

void SolutionFinisher::certify(const TerminalRoles& roles, FoundCut cut, Solution& solution) {
  solution.cut = std::move(cut.darts);
  require_no(checker_.find_violation(roles.set(Role::source), roles.set(Role::sink), solution,
                                     cut.small_side),
             solution);
}

}  // namespace planar
