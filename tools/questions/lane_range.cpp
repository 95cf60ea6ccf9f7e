#include "questions/lane_range.hpp"

#include <algorithm>
#include <iterator>

#include "common/vocabulary.hpp"
#include "planarflow/assumed_lanes.hpp"

namespace planarflow {

LaneRange lane_range(const Dataset& read, Dataset changed, const planar::Problem& problem,
                     const planar::Solution& solution, const std::function<void()>& poll) {
  // A contraflow marks both directions if one is assumed, but the other's lanes are still known.
  const planar::Network& network = changed.network();
  std::vector<std::uint8_t> assumed;
  for (const Dart dart : network.darts())
    assumed.push_back(read.assumed(dart) && changed.assumed(dart) ? 1 : 0);
  changed.assumed_darts = std::move(assumed);

  LaneRange range;
  const auto value_with = [&](OneLane change) {
    const std::vector<Capacity> capacities = capacities_with(changed, change);
    if (std::ranges::equal(capacities, network.capacities())) return solution.value;
    planar::Problem other = problem;
    other.prepared =
        planar::PreparedNetwork(network.with_capacities(capacities), changed.drawing());
    const planar::Solution moved = solve(other, {.poll = poll}).solution;
    if (moved.value == solution.value) return moved.value;

    // The value rises only if its own cut does, and has fallen because the new cut did.
    const auto differs = [&](Dart dart) {
      return capacities[index_of(dart)] != network.capacity(dart);
    };
    std::vector<Dart> darts = (change == OneLane::more ? solution : moved).cut;
    std::erase_if(darts, [&](Dart dart) {
      const bool borrows = std::ranges::binary_search(problem.contraflow, edge_of(dart));
      return !(differs(dart) || (borrows && differs(reverse(dart)))) ||
             std::ranges::count(range.worth_checking, dart) > 0;
    });
    std::ranges::stable_sort(darts, std::greater{},
                             [&](Dart dart) { return network.capacity(dart); });
    std::ranges::copy(darts, std::back_inserter(range.worth_checking));
    return moved.value;
  };
  range.one_more = value_with(OneLane::more);
  range.one_fewer = value_with(OneLane::fewer);
  return range;
}

}  // namespace planarflow
