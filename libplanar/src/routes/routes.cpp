#include "planar/routes.hpp"

#include <algorithm>

#include "base/grouping.hpp"

namespace planar {

std::vector<Route> routes(const Network& network, const Solution& solution) {
  std::vector<DartFlow> flow = solution.flow;
  std::ranges::sort(flow, {}, &DartFlow::dart);
  auto leaving = group_by_key<Node, DartFlow>(network.node_count(), [&](auto emit) {
    for (const DartFlow& entry : flow) emit(network.tail(entry.dart), entry);
  });
  IdVector<Node, bool> is_entered(network.node_count());
  for (const DartFlow& entry : flow) is_entered[network.head(entry.dart)] = true;

  // Always along the most flow that is left, which keeps the routes few.
  std::vector<Route> found;
  std::vector<DartFlow*> path;
  for (const Node source : network.nodes()) {
    for (DartFlow& first : is_entered[source] ? std::span<DartFlow>() : leaving[source]) {
      while (first.amount > 0) {
        path.assign(1, &first);
        for (std::span<DartFlow> next;
             !(next = leaving[network.head(path.back()->dart)]).empty();) {
          path.push_back(&*std::ranges::max_element(next, {}, &DartFlow::amount));
        }
        Route& route =
            found.emplace_back(Route{std::ranges::min(path, {}, &DartFlow::amount)->amount});
        for (DartFlow* entry : path) {
          entry->amount -= route.amount;
          route.darts.push_back(entry->dart);
        }
      }
    }
  }
  std::ranges::stable_sort(found, std::greater{}, &Route::amount);
  return found;
}

}  // namespace planar
