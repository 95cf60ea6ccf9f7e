#include "flow/solution_finisher.hpp"

#include <fmt/core.h>

#include "stopwatch.hpp"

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
  std::vector<FlowCleaner::Carried> arcs;
  arcs.reserve(flow.size());
  for (const auto [dart, amount] : flow) {
    arcs.push_back({index_of(roles.merged(network_.tail(dart))),
                    index_of(roles.merged(network_.head(dart))), amount});
  }
  cleaner_.clean(arcs, network_.node_count(), index_of(roles.merged(roles.sinks().front())));
  for (std::size_t i = 0; i < flow.size(); ++i) flow[i].amount = arcs[i].amount;
  std::erase_if(flow, [](const DartFlow& entry) { return entry.amount == 0; });
}

void SolutionFinisher::measure(const TerminalRoles& roles, Solution& solution) const {
  solution.value = 0;
  for (const auto [dart, amount] : solution.flow) {
    if (roles[network_.tail(dart)] == Role::source) solution.value += amount;
  }
  // Only a cut through an unlimited edge can hold more than all finite capacities together.
  if (solution.value > network_.finite_total()) throw unbounded_error();
}

void SolutionFinisher::certify(const Terminals& terminals, const TerminalRoles& roles, CutSide side,
                               Solution& solution) {
  const Stopwatch verifying;
  solution.cut = cut_finder_.find(roles, solution.flow, side);
  require_no(checker_.find_violation(terminals, solution, cut_finder_.small_side()), solution);
  solution.seconds.verify = verifying.seconds();
}

}  // namespace planar
