#include "questions/solve/stretches.hpp"

#include <algorithm>
#include <deque>

#include "core/result/shapes.hpp"

namespace planarflow {

std::vector<FlowStretch> stretches_of(const Dataset& dataset,
                                      std::span<const planar::DartFlow> flow) {
  const planar::Network& network = dataset.network();
  std::vector<bool> is_taken(flow.size());
  // Takes an edge at the node that goes on with the stretch, away from it or towards it.
  const auto take = [&](Node node, bool leads_away, const FlowStretch& stretch) {
    for (const Dart out : network.darts_from(node)) {
      const Dart dart = leads_away ? out : reverse(out);
      const auto found = std::ranges::lower_bound(flow, dart, {}, &planar::DartFlow::dart);
      if (found == flow.end() || *found != planar::DartFlow{dart, stretch.amount} ||
          (network.capacity(dart) == stretch.amount) != stretch.is_full ||
          is_taken[found - flow.begin()])
        continue;
      is_taken[found - flow.begin()] = true;
      return dart;
    }
    return none<Dart>;
  };
  std::vector<FlowStretch> stretches;
  for (std::size_t i = 0; i < flow.size(); ++i) {
    if (is_taken[i]) continue;
    is_taken[i] = true;
    const auto [middle, amount] = flow[i];
    FlowStretch stretch{{}, amount, network.capacity(middle) == amount};
    std::deque<Dart> darts{middle};
    for (Dart next{}; (next = take(network.head(darts.back()), true, stretch)) != none<Dart>;)
      darts.push_back(next);
    for (Dart next{}; (next = take(network.tail(darts.front()), false, stretch)) != none<Dart>;)
      darts.push_front(next);
    for (const Dart dart : darts) {
      const Polyline shape = shape_of(dataset, dart);
      stretch.line.insert(stretch.line.end(), shape.begin() + (stretch.line.empty() ? 0 : 1),
                          shape.end());
    }
    stretches.push_back(std::move(stretch));
  }
  return stretches;
}

}  // namespace planarflow
