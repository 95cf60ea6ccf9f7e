#include <fmt/format.h>

#include "flow/flow_repair.hpp"
#include "flow/merged_residuals.hpp"
#include "flow/solution_finisher.hpp"
#include "planar/planarity.hpp"
#include "solvers/nearly_planar/nearly_planar_solvers.hpp"

namespace planar {

void set_crossing_budget(Query& query) {
  const std::size_t k =
      query.planned([&] { return planar_part(query.prepared()).crossing_edges.size(); });
  query.report_count("crossing_edges", k);
  query.work().set_budget(query.settings().number("work"), fmt::format("k = {} crossing edges", k));
}

// A guess is cut back to the capacities, but need not be conserved. Taken as a flow of what its
// sources send, it has excesses and deficits, which the repair cancels before it adds what is
// missing.
Residuals GuessFinisher::finish(const Network& network, const TerminalRoles& terminals,
                                const IdVector<Edge, Capacity>& guess) {
  std::vector<DartFlow> start;
  for (const Edge edge : network.edges()) {
    const Dart dart = guess[edge] < 0 ? backward_dart(edge) : forward_dart(edge);
    const Capacity amount = std::min(std::abs(guess[edge]), network.bounded_capacity(dart));
    if (amount > 0) start.push_back({dart, amount});
  }
  Capacity sent = 0;
  for (const auto [dart, amount] : start) {
    if (terminals[network.tail(dart)] == Role::source) sent += amount;
    if (terminals[network.head(dart)] == Role::source) sent -= amount;
  }
  FlowRepair repair(MergedResiduals(network, terminals, start), sent);
  const MergedResiduals& graph = repair.graph();
  for (const auto [dart, amount] : start) {
    repair.add_imbalance(graph.head(reverse(dart)), -amount);
    repair.add_imbalance(graph.head(dart), amount);
  }
  repair.add_imbalance(graph.source(), sent);
  repair.add_imbalance(graph.sink(), -sent);
  repair.cancel_imbalances();
  if (repair.maximize() == unlimited) throw unbounded_error();
  repair.keep();
  augmentations_ += repair.augmentations();
  moved_ += std::min(repair.moved(), unlimited - moved_);
  Residuals residuals = bounded_capacities(network);
  for (const Edge edge : network.edges()) {
    const Dart dart = forward_dart(edge);
    residuals[dart] -= graph.flow(dart);
    residuals[reverse(dart)] += graph.flow(dart);
  }
  return residuals;
}

void GuessFinisher::report(Query& query) const {
  query.report_count("finishing_augmentations", augmentations_);
  query.report_amount("finishing_flow", moved_);
}

void finish_guess(Query& query, const IdVector<Edge, Capacity>& guess) {
  GuessFinisher finisher;
  report_residuals(query, finisher.finish(query.network(), query.terminals(), guess));
  finisher.report(query);
}

}  // namespace planar
