#include "questions/lane_range.hpp"

#include <algorithm>
#include <iterator>
#include <set>

#include <tbb/parallel_invoke.h>

#include "common/vocabulary.hpp"
#include "planarflow/assumed_lanes.hpp"
#include "questions/capacities.hpp"

namespace planarflow {
namespace {

struct ShiftedValue {
  Capacity value = 0;
  std::vector<Dart> causes = {};  ///< The widest first.
};

ShiftedValue value_with(OneLane change, const Dataset& dataset, planar::Problem problem,
                        const planar::Solution& solution) {
  const planar::Network& network = dataset.network();
  const std::vector<Capacity> capacities = capacities_with(dataset, change);
  if (std::ranges::equal(capacities, network.capacities())) return {solution.value};
  problem.prepared = with_capacities(dataset.prepared, capacities);

  // The value rises only if the old cut does, and falls only if the new one has.
  const bool rises = change == OneLane::more;
  const planar::Solution moved =
      solve(problem, {.cut = rises ? planar::CutSide::quickest : planar::CutSide::source}).solution;
  if (moved.value == solution.value) return {moved.value};
  const auto differs = [&](Dart dart) {
    return capacities[index_of(dart)] != network.capacity(dart);
  };
  std::vector<Dart> causes;
  std::ranges::copy_if((rises ? solution : moved).cut, std::back_inserter(causes), [&](Dart dart) {
    return differs(dart) || (differs(reverse(dart)) &&
                             std::ranges::binary_search(problem.contraflow, edge_of(dart)));
  });
  std::ranges::stable_sort(causes, std::greater{},
                           [&](Dart dart) { return network.capacity(dart); });
  return {moved.value, std::move(causes)};
}

}  // namespace

LaneRange lane_range(const Dataset& read, Dataset changed, const planar::Problem& problem,
                     const planar::Solution& solution) {
  // A contraflow marks both directions if one is assumed, but the other's lanes are still known.
  std::vector<std::uint8_t> assumed;
  for (const Dart dart : read.network().darts())
    assumed.push_back(read.assumed(dart) && changed.assumed(dart) ? 1 : 0);
  changed.assumed_darts = std::move(assumed);

  ShiftedValue fewer;
  ShiftedValue more;
  tbb::parallel_invoke([&] { fewer = value_with(OneLane::fewer, changed, problem, solution); },
                       [&] { more = value_with(OneLane::more, changed, problem, solution); });
  const std::set<Dart> known(more.causes.begin(), more.causes.end());
  std::ranges::copy_if(fewer.causes, std::back_inserter(more.causes),
                       [&](Dart dart) { return !known.contains(dart); });
  return {fewer.value, more.value, std::move(more.causes)};
}

}  // namespace planarflow
