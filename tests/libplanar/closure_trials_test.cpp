// Repaired values against an oracle that solves each changed network.
#include <gtest/gtest.h>

#include "libplanar/fault_of.hpp"
#include "libplanar/turn_oracles.hpp"
#include "planar/what_if.hpp"

namespace planar::test {
namespace {

/// Mostly on darts with flow, so that there is something to repair.
std::vector<CapacityChange> random_narrowing(const Network& network, const Solution& solution,
                                             Dice& dice) {
  std::vector<CapacityChange> changes;
  for (std::uint64_t count = 1 + dice.below(5); count > 0; --count) {
    const Dart dart = solution.flow.empty() || dice.one_in(4)
                          ? id_at<Dart>(dice.below(network.dart_count()))
                          : solution.flow[dice.below(solution.flow.size())].dart;
    if (network.capacity(dart) == unlimited) continue;
    const auto less = static_cast<Capacity>(dice.below(network.capacity(dart) + 1));
    changes.push_back({dart, dice.one_in(2) ? 0 : less});
  }
  return changes;
}

Network narrowed_network(const Network& network, std::span<const CapacityChange> changes) {
  std::vector<Capacity> capacities(network.capacities().begin(), network.capacities().end());
  for (const auto [dart, capacity] : changes) capacities[index_of(dart)] = capacity;
  return network.with_capacities(std::move(capacities));
}

TEST(ClosureTrials, RepairEveryNarrowingToTheValueOfTheChangedNetwork) {
  constexpr std::array kinds{Capacities::tiny, Capacities::varied, Capacities::some_unlimited};
  for (std::uint64_t seed = 0; seed < cases(400); ++seed) {
    Dice dice(seed);
    const PreparedNetwork prepared =
        random_network(Requirement::any_network, 2 + dice.below(60), kinds.at(seed % 3), dice);
    const Network& network = prepared.network();
    if (network.edge_count() == 0) continue;
    const Terminals terminals = random_terminals(network, dice);
    const TurnRules turns = dice.one_in(2) ? random_turns(network, dice) : TurnRules();
    if (!by_all_turns(network, turns, terminals)) continue;
    const Problem problem{prepared, {{{terminals.sources}}, {{terminals.sinks}}}, turns};
    const ProblemSolution solved = solve(problem, {.cut = CutSide::quickest});
    ClosureTrials trials(problem, solved);
    for (int trial = 0; trial < 12; ++trial) {
      const std::vector<CapacityChange> changes = random_narrowing(network, solved.solution, dice);
      ASSERT_EQ(trials.value_if(changes),
                by_all_turns(narrowed_network(network, changes), turns, terminals)->value)
          << seed << ", " << trial;
    }
  }
}

TEST(ClosureTrials, LeaveToTheCallerWhatTheyCannotProve) {
  const std::array<EdgeSpec, 2> edges{{{Node{0}, Node{1}, 5}, {Node{1}, Node{2}, unlimited}}};
  Problem problem{PreparedNetwork(Network(3, edges)), {{{{Node{0}}}}, {{{Node{2}}}}}};
  ProblemSolution solved = solve(problem);
  ClosureTrials trials(problem, solved);
  const auto value_if = [&](Dart dart, Capacity capacity) {
    return trials.value_if(std::array{CapacityChange{dart, capacity}});
  };
  EXPECT_EQ(value_if(Dart{0}, 2), 2);
  EXPECT_EQ(value_if(Dart{0}, 6), std::nullopt);
  EXPECT_EQ(value_if(Dart{2}, 1), std::nullopt);
  EXPECT_EQ(fault_of([&] { value_if(Dart{4}, 0); }), Fault::bad_input);
  EXPECT_EQ(fault_of([&] { value_if(Dart{0}, -1); }), Fault::bad_input);

  --solved.solution.value;
  EXPECT_EQ(fault_of([&] { ClosureTrials(problem, solved); }), Fault::bad_input);

  problem.terminals.node_limits = {{Node{1}, 3}};
  EXPECT_EQ(ClosureTrials(problem, solve(problem)).value_if({}), std::nullopt);
}

}  // namespace
}  // namespace planar::test
