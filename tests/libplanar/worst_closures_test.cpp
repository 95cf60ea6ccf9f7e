#include <algorithm>
#include <bit>

#include <gtest/gtest.h>

#include "libplanar/fault_of.hpp"
#include "libplanar/street_grid.hpp"
#include "libplanar/turn_oracles.hpp"
#include "planar/resilience.hpp"

namespace planar::test {
namespace {

using Roads = std::vector<std::vector<Edge>>;
using Method = Interdiction::Method;

/// Some edges belong to none. The others belong to any, or in runs, as the ways of a map do.
Roads random_candidates(const Network& network, std::size_t count, Dice& dice) {
  Roads roads(count);
  const bool in_runs = dice.one_in(2);
  std::uint64_t road = 0;
  for (const Edge edge : network.edges()) {
    if (!in_runs || dice.one_in(3)) road = dice.below(count + 1);
    if (road < count) roads[road].push_back(edge);
  }
  return roads;
}

Roads single_edges(const Network& network, Dice& dice) {
  Roads roads;
  for (const Edge edge : network.edges()) {
    if (!dice.one_in(5)) roads.push_back({edge});
  }
  return roads;
}

Problem with_closed(Problem problem, const Roads& roads, const std::vector<std::uint32_t>& closed) {
  std::vector<CapacityChange> changes;
  for (const std::uint32_t road : closed) {
    for (const Edge edge : roads[road])
      changes.insert(changes.end(), {{forward_dart(edge), 0}, {backward_dart(edge), 0}});
  }
  problem.prepared = PreparedNetwork(problem.prepared.network().with_changes(changes));
  return problem;
}

/// For each number of closures from 1.
std::vector<Capacity> by_trying_all_sets(const Problem& problem, const Roads& roads,
                                         std::size_t most) {
  std::vector<Capacity> least(most, unlimited);
  for (std::uint32_t bits = 0; bits < 1U << roads.size(); ++bits) {
    if (static_cast<std::size_t>(std::popcount(bits)) > most) continue;
    std::vector<std::uint32_t> closed;
    for (std::uint32_t road = 0; road < roads.size(); ++road) {
      if ((bits >> road & 1U) != 0) closed.push_back(road);
    }
    const Capacity value = solve(with_closed(problem, roads, closed)).solution.value;
    for (std::size_t count = std::max<std::size_t>(closed.size(), 1); count <= most; ++count)
      least[count - 1] = std::min(least[count - 1], value);
  }
  return least;
}

void expect_curve(const Problem& problem, const Roads& roads, const Interdiction& found,
                  const std::vector<Capacity>& least) {
  ASSERT_EQ(found.curve.size(), least.size());
  for (std::size_t count = 1; count <= least.size(); ++count) {
    const JointClosure& worst = found.curve[count - 1];
    EXPECT_EQ(worst.value, least[count - 1]) << count;
    EXPECT_EQ(worst.at_least, least[count - 1]) << count;
    EXPECT_LE(worst.roads.size(), count);
    EXPECT_EQ(solve(with_closed(problem, roads, worst.roads)).solution.value, worst.value);
  }
}

Problem between(const PreparedNetwork& prepared, const Terminals& terminals) {
  return {prepared, {{{terminals.sources}}, {{terminals.sinks}}}};
}

Problem across_a_grid(std::uint32_t side, Dice& dice) {
  Terminals sides;
  for (std::uint32_t row = 0; row < side; ++row) {
    sides.sources.push_back(Node{row * side});
    sides.sinks.push_back(Node{row * side + side - 1});
  }
  return between(street_grid(side, dice), sides);
}

TEST(WorstClosures, NeedNotHoldTheWorstSingleRoad) {
  const Node s{0};
  const Node a{1};
  const Node t{2};
  const std::vector<EdgeSpec> edges{{s, a, 10}, {s, a, 4}, {s, a, 4}, {a, t, 12}, {a, t, 12}};
  const Roads roads{{Edge{0}}, {Edge{1}}, {Edge{2}}, {Edge{3}}, {Edge{4}}};
  const Interdiction found =
      worst_closures(between(PreparedNetwork({3, edges}), {{s}, {t}}), roads, {3});
  EXPECT_EQ(found.curve[0].roads, std::vector<std::uint32_t>{0});
  EXPECT_EQ(found.curve[0].value, 8);
  EXPECT_TRUE(std::ranges::is_permutation(found.curve[1].roads, std::vector<std::uint32_t>{3, 4}));
  EXPECT_EQ(found.curve[2].roads, found.curve[1].roads);
  EXPECT_EQ(found.curve[2].value, 0);
}

TEST(WorstClosures, AgreeWithTryingAllSetsOnAnyNetwork) {
  for (std::uint64_t seed = 0; seed < cases(600); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const auto capacities = static_cast<Capacities>(seed % 4);
    const PreparedNetwork prepared =
        random_network(Requirement::any_network, 3 + dice.below(12), capacities, dice);
    const Network& network = prepared.network();
    Problem problem = between(prepared, random_terminals(network, dice));
    if (dice.one_in(2)) {
      problem.turns = random_turns(network, dice);
    } else if (capacities != Capacities::near_overflow && network.edge_count() > 0) {
      problem.terminals.node_limits = {{id_at<Node>(dice.below(network.node_count())), 2}};
      problem.contraflow = {id_at<Edge>(dice.below(network.edge_count()))};
      if (dice.one_in(2)) problem.terminals.sinks[0].limit = 5;
    }
    const Roads roads = random_candidates(network, 7, dice);
    if (fault_of([&] { solve(problem); })) continue;
    expect_curve(problem, roads, worst_closures(problem, roads, {3}),
                 by_trying_all_sets(problem, roads, 3));
  }
}

TEST(WorstClosures, AgreeWithTryingAllSetsWhereRoadsCrossACutManyTimes) {
  std::size_t branches = 0;
  for (std::uint64_t seed = 0; seed < cases(60); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Problem problem = across_a_grid(7, dice);
    if (dice.one_in(2)) problem.turns = random_turns(problem.prepared.network(), dice);
    const Roads roads = random_candidates(problem.prepared.network(), 11, dice);
    const Interdiction found = worst_closures(problem, roads, {3});
    expect_curve(problem, roads, found, by_trying_all_sets(problem, roads, 3));
    branches += found.branches;
  }
  EXPECT_GT(branches, 0);
}

TEST(WorstClosures, TheDualAgreesWithBranching) {
  std::size_t in_the_dual = 0;
  for (std::uint64_t seed = 0; seed < cases(400); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const PreparedNetwork prepared = random_network(Requirement::one_face, 4 + dice.below(60),
                                                    static_cast<Capacities>(seed % 4), dice);
    const Problem problem =
        between(prepared, random_terminals(Requirement::one_face, prepared, dice));
    const Roads roads = single_edges(prepared.network(), dice);
    if (fault_of([&] { solve(problem); })) continue;
    std::vector<Capacity> least;
    for (const JointClosure& worst :
         worst_closures(problem, roads, {5, {}, Method::branching}).curve)
      least.push_back(worst.value);
    const Interdiction found = worst_closures(problem, roads, {5});
    expect_curve(problem, roads, found, least);
    in_the_dual += found.method == Method::planar_dual ? 1 : 0;
  }
  EXPECT_GT(in_the_dual, cases(100));
}

TEST(WorstClosures, KeepTheirBoundsWithoutTime) {
  std::size_t gaps = 0;
  for (std::uint64_t seed = 0; seed < cases(30); ++seed) {
    Dice dice(seed);
    const Problem problem = across_a_grid(9, dice);
    const Roads roads = random_candidates(problem.prepared.network(), 30, dice);
    const JointClosure worst = worst_closures(problem, roads, {2}).curve.back();
    const JointClosure hasty = worst_closures(problem, roads, {2, {.seconds = 0}}).curve.back();
    EXPECT_LE(hasty.at_least, worst.value);
    EXPECT_GE(hasty.value, worst.value);
    EXPECT_EQ(solve(with_closed(problem, roads, hasty.roads)).solution.value, hasty.value);
    gaps += hasty.is_worst() ? 0 : 1;
  }
  EXPECT_GT(gaps, 0);
}

TEST(WorstClosures, RefuseWhatDoesNotFit) {
  Dice dice(1);
  const Problem problem = across_a_grid(4, dice);
  const auto fault = [&](const Roads& roads, Method method) {
    return fault_of([&] { worst_closures(problem, roads, {1, {}, method}); });
  };
  EXPECT_EQ(fault({{Edge{1000}}}, Method::automatic), Fault::bad_input);
  EXPECT_EQ(fault({{Edge{1}}, {Edge{1}}}, Method::automatic), Fault::bad_input);
  EXPECT_EQ(fault({{Edge{1}, Edge{2}}}, Method::planar_dual), Fault::not_applicable);
}

}  // namespace
}  // namespace planar::test
