// Ranking roads where turn rules meet limits on nodes, against solving with each change.
#include <gtest/gtest.h>

#include "libplanar/street_grid.hpp"
#include "libplanar/turn_oracles.hpp"
#include "planar/what_if.hpp"

namespace planar::test {
namespace {

using Road = std::vector<Dart>;

/// From the first row to the last.
Problem limited_grid(Dice& dice) {
  const auto side = static_cast<std::uint32_t>(4 + dice.below(3));
  Problem problem{street_grid(side, dice)};
  const Network& network = problem.prepared.network();
  problem.terminals.sources.resize(1);
  problem.terminals.sinks.resize(1);
  for (std::uint32_t column = 0; column < side; ++column) {
    problem.terminals.sources[0].nodes.push_back(Node{column});
    problem.terminals.sinks[0].nodes.push_back(Node{side * (side - 1) + column});
  }
  if (dice.one_in(4)) problem.terminals.sinks[0].limit = 6;
  problem.turns = random_turns(network, dice);
  const std::uint64_t rarity = 1 + dice.below(4);
  for (const Node node : network.nodes()) {
    if (dice.one_in(rarity))
      problem.terminals.node_limits.push_back({node, static_cast<Capacity>(1 + dice.below(5))});
  }
  const bool has_contraflow = dice.one_in(4);
  for (const Edge edge : network.edges()) {
    if (has_contraflow && dice.one_in(3)) problem.contraflow.push_back(edge);
  }
  return problem;
}

Problem with_road(Problem problem, const Road& road, Capacity capacity) {
  const Network network = problem.prepared.network();
  std::vector<Capacity> capacities(network.capacities().begin(), network.capacities().end());
  for (const Dart dart : road) {
    if (network.capacity(dart) > 0) capacities[index_of(dart)] = capacity;
  }
  problem.prepared = PreparedNetwork({network.node_count(), network.heads(), capacities});
  return problem;
}

/// Where solving afresh finds only an upper bound, the ranking may know a better one.
void expect_value(const Problem& changed, Capacity ranked) {
  const ProblemSolution solved = solve(changed);
  if (solved.is_exact()) {
    EXPECT_EQ(ranked, solved.solution.value);
  } else {
    EXPECT_LE(ranked, solved.solution.value);
    EXPECT_GE(static_cast<double>(ranked), by_linear_program(changed) - 1e-6);
  }
}

TEST(LimitedImportance, IsWhatSolvingWithTheChangeGives) {
  constexpr Capacity ample = 1000;
  std::size_t losses = 0;
  for (std::uint64_t seed = 0; seed < cases(30) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Problem problem = limited_grid(dice);
    const ProblemSolution solved = solve(problem);
    std::vector<Road> roads;
    for (const Edge edge : problem.prepared.network().edges()) {
      if (roads.empty() || roads.back().size() == 4 || dice.one_in(2)) roads.emplace_back();
      roads.back().insert(roads.back().end(), {forward_dart(edge), backward_dart(edge)});
    }
    const std::vector<Importance> ranks = importance(problem, solved, roads);
    for (std::size_t i = 0; i < roads.size() && solved.is_exact(); ++i) {
      losses += ranks[i].loss > 0 ? 1 : 0;
      expect_value(with_road(problem, roads[i], 0), solved.solution.value - ranks[i].loss);
      if (ranks[i].gain != unlimited)
        expect_value(with_road(problem, roads[i], ample), solved.solution.value + ranks[i].gain);
    }
  }
  EXPECT_GT(losses, cases(30));
}

}  // namespace
}  // namespace planar::test
