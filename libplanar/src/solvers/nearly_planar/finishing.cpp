#include <fmt/core.h>

#include "flow/flow_repair.hpp"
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

void finish_guess(Query& query, const IdVector<Edge, Capacity>& guess) {
  const Network& network = query.network();
  Solution start;
  for (const Edge edge : network.edges()) {
    const Dart dart = guess[edge] < 0 ? backward_dart(edge) : forward_dart(edge);
    const Capacity amount = std::min(std::abs(guess[edge]), network.bounded_capacity(dart));
    if (amount > 0) start.flow.push_back({dart, amount});
  }
  FlowRepair repair(network, query.terminals(), start);
  repair.cancel_imbalances();
  if (repair.maximize() == unlimited) throw unbounded_error();
  repair.keep();
  query.report_count("finishing_augmentations", repair.augmentations());
  query.report_amount("finishing_flow", repair.moved());
  for (const Edge edge : network.edges())
    query.report_flow(forward_dart(edge), repair.flow(forward_dart(edge)));
}

}  // namespace planar
