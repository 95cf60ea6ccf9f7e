#include "questions/shared/catchment.hpp"

#include <algorithm>
#include <unordered_set>

namespace planarflow {

Catchment::Catchment(const Dataset& dataset, const planar::Problem& roads,
                     const VehiclesByNode& vehicles)
    : dataset_(dataset), vehicles_(vehicles), search_(dataset, roads) {}

std::optional<Vehicles> Catchment::too_few_reach(std::span<const Node> nodes,
                                                 std::optional<Vehicles> room) {
  constexpr std::size_t most_nodes_of_a_scrap = 20;
  Vehicles found = 0;
  std::unordered_set<Node> reached;
  const auto is_enough = [&] {
    return are_enough(found, room) ||
           (100 * found >= vehicles_.total() && reached.size() > most_nodes_of_a_scrap);
  };
  const auto count = [&](Node node) {
    const Node first = dataset_.is_part(node) ? dataset_.parts_of(node).front() : node;
    if (reached.insert(first).second) found += vehicles_[first];
    return is_enough() ? RouteSearch::Next::stop : RouteSearch::Next::go_on;
  };
  if (std::ranges::none_of(nodes,
                           [&](Node node) { return count(node) == RouteSearch::Next::stop; })) {
    search_.run(RouteSearch::Direction::towards_the_nodes, nodes,
                [&](Dart dart) { return count(dataset_.network().tail(dart)); });
  }
  return is_enough() ? std::nullopt : std::optional(found);
}

}  // namespace planarflow
