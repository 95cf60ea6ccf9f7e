// Roads that are cleared without a repair, against Boost's solver on the changed network.
#include "critical/surplus_classes.hpp"

#include <gtest/gtest.h>

#include "libplanar/oracles.hpp"
#include "libplanar/street_grid.hpp"

namespace planar::test {
namespace {

TEST(SurplusClasses, ClearOnlyRoadsWithoutALoss) {
  std::size_t asked = 0;
  std::size_t cleared = 0;
  for (std::uint64_t seed = 0; seed < cases(40) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const auto side = static_cast<std::uint32_t>(6 + dice.below(6));
    const PreparedNetwork prepared = street_grid(side, dice);
    const Network& network = prepared.network();
    const Terminals terminals{{Node{1}, Node{side / 2}, Node{side - 1}},
                              {Node{side * (side - 1)}, Node{side * side - 2}}};
    const Solution solution = solve(prepared, terminals);
    std::vector<Road> roads;
    for (const Edge edge : network.edges()) {
      if (roads.empty() || !dice.one_in(4)) roads.emplace_back();
      roads.back().insert(roads.back().end(), {forward_dart(edge), backward_dart(edge)});
    }
    const auto keeps_value = [&](std::size_t road) {
      std::vector<Capacity> capacities(network.capacities().begin(), network.capacities().end());
      for (const Dart dart : roads[road]) capacities[index_of(dart)] = 0;
      const PreparedNetwork closed(network.with_capacities(std::move(capacities)));
      return by_boost_graph(closed, terminals)->value == solution.value;
    };
    std::vector<std::size_t> with_flow;
    for (std::size_t i = 0; i < roads.size(); ++i) {
      const auto is_on_road = [&](DartFlow flow) {
        return std::ranges::count(roads[i], flow.dart) > 0;
      };
      if (std::ranges::any_of(solution.flow, is_on_road)) with_flow.push_back(i);
    }
    const auto ask = [&](std::size_t road) {
      ++asked;
      return !dice.one_in(8) && keeps_value(road);
    };
    for (const std::size_t road :
         lossless_by_surplus(network, terminals, solution.flow, roads, with_flow, ask)) {
      ++cleared;
      EXPECT_TRUE(keeps_value(road)) << road;
    }
  }
  EXPECT_GT(cleared, cases(40));
  EXPECT_GT(asked, 0);
}

}  // namespace
}  // namespace planar::test
