#include "planar/evacuation.hpp"

#include <gtest/gtest.h>

#include "libplanar/evacuation_oracles.hpp"
#include "libplanar/fault_of.hpp"
#include "libplanar/turn_oracles.hpp"

namespace planar::test {
namespace {

/// The least time lies in the tick at whose end the oracle first has enough vehicles safe.
template <class Safe>
void expect_enclosed(const EvacuationProblem& problem, const Clearance& goal, Safe safe_after) {
  ASSERT_LE(goal.at_least, goal.at_most);
  const double wanted = static_cast<double>(goal.vehicles) - 0.5;
  EXPECT_GE(safe_after(problem, goal.at_most / tick + 1), wanted);
  if (goal.at_least > 0) {
    EXPECT_LT(safe_after(problem, (goal.at_least - 1) / tick), wanted);
  }
}

bool is_within_two_percent(const Clearance& goal) {
  return goal.at_most - goal.at_least <= std::max(tick / 100, goal.at_most / 50);
}

/// A road that takes 3 ticks and lets 2 vehicles in each, with 20 at its start.
EvacuationProblem one_road() {
  const std::vector<EdgeSpec> edges{{Node{0}, Node{1}, 2}};
  return {{PreparedNetwork({2, edges}), {{{{Node{0}}, 20 * vehicle}}, {{{Node{1}}}}}},
          IdVector<Dart, Time>(2, 3 * tick),
          tick / vehicle};
}

TEST(Evacuation, OneRoadTakesItsTravelTimeAndItsQueue) {
  const Evacuation result = evacuate(one_road());
  EXPECT_EQ(result.all.at_least, 13 * tick);
  EXPECT_EQ(result.most.at_least, 12 * tick);
  EXPECT_TRUE(is_within_two_percent(result.all));
  ASSERT_EQ(result.pockets.size(), 1);
  EXPECT_EQ(result.pockets[0].exits, std::vector{Dart{0}});
}

TEST(Evacuation, ALongDetourWithoutALimitIsTaken) {
  std::vector<EdgeSpec> edges{{Node{0}, Node{1}, 1}};
  for (std::uint32_t node = 2; node < 20; ++node)
    edges.push_back({Node{node == 2 ? 0 : node - 1}, Node{node == 19 ? 1 : node}, unlimited});
  const EvacuationProblem problem{
      {PreparedNetwork({19, edges}), {{{{Node{0}}, 100 * vehicle}}, {{{Node{1}}}}}},
      IdVector<Dart, Time>(2 * edges.size(), tick),
      tick / vehicle};
  const Evacuation result = evacuate(problem);
  EXPECT_EQ(result.all.at_least, 18 * tick);
  EXPECT_TRUE(is_within_two_percent(result.all));
}

TEST(Evacuation, EnclosesTheTimeOfAFineExpansion) {
  for (std::uint64_t seed = 0; seed < cases(150); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const EvacuationProblem problem = random_evacuation({12, 40, 150, seed % 2 == 1}, dice);
    const Evacuation result = evacuate(problem, {.gap = tick / 100});
    for (const Clearance* goal : {&result.all, &result.most}) {
      expect_enclosed(problem, *goal, safe_by_expansion);
      EXPECT_TRUE(goal->is_narrow && is_within_two_percent(*goal));
    }
    EvacuationProblem at_once = problem;
    at_once.travel_times.assign(problem.travel_times.size(), 0);
    EXPECT_EQ(result.all.vehicles, safe_by_expansion(at_once, 5 * 150));
    EXPECT_EQ(result.most.vehicles, result.all.vehicles / 10 * 9);
  }
}

TEST(Evacuation, EnclosesTheTimeOfALinearProgramUnderAllRules) {
  for (std::uint64_t seed = 0; seed < cases(200); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    EvacuationProblem problem = random_evacuation({.has_rooms = dice.one_in(2)}, dice);
    Problem& roads = problem.roads;
    const bool shares = add_random_rules(roads, dice);
    const Evacuation result = evacuate(problem, {.gap = tick / 100});
    for (const Clearance* goal : {&result.all, &result.most}) {
      expect_enclosed(problem, *goal, safe_by_linear_program);
      EXPECT_EQ(goal->is_narrow, is_within_two_percent(*goal));
      EXPECT_TRUE(goal->is_narrow || (shares && !roads.turns.empty()));
    }
  }
}

// These towns are large enough that a schedule gets only the streets of some static flows.
TEST(Evacuation, EnclosesTheTimeOfATown) {
  for (std::uint64_t seed = 0; seed < cases(2); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const EvacuationProblem problem = random_town({.side = 25, .shelters = seed % 2 * 6}, dice);
    const Evacuation result = evacuate(problem, {.gap = tick / 2});
    for (const Clearance* goal : {&result.all, &result.most}) {
      expect_enclosed(problem, *goal, safe_by_expansion);
      EXPECT_TRUE(goal->is_narrow);
    }
  }
}

TEST(Evacuation, NarrowsTheTimeOfATownUnderTurnRules) {
  for (std::uint64_t seed = 0; seed < cases(10); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    EvacuationProblem problem = random_town({.side = 18, .shelters = seed % 2 * 6}, dice);
    const Network& network = problem.roads.prepared.network();
    std::vector<Turn> forbidden;
    for (const Dart from : network.darts()) {
      for (const Dart onto : network.darts_from(network.head(from))) {
        if (onto != reverse(from) && dice.one_in(200)) forbidden.push_back({from, onto});
      }
    }
    problem.roads.turns = {network, forbidden};
    const Evacuation result = evacuate(problem, {.gap = tick / 2});
    EXPECT_EQ(find_violation(problem, result), std::nullopt);
    EXPECT_TRUE(result.all.is_narrow && result.most.is_narrow);
  }
}

// A node with a limit allows every turn at first, so the first routes all take the forbidden one.
TEST(Evacuation, FindsTheDetourThatATurnRuleAtALimitForces) {
  constexpr std::uint32_t homes = 1500;
  const auto node = [](std::uint32_t after_homes) { return Node{homes + after_homes}; };
  std::vector<EdgeSpec> edges{{node(0), node(1), 150},
                              {node(1), node(3), 150},
                              {node(1), node(2), 150},
                              {node(2), node(3), 150}};
  LimitedTerminals terminals{{}, {{{node(3)}}}, {{node(1), 1000}}};
  for (std::uint32_t home = 0; home < homes; ++home) {
    edges.push_back({Node{home}, node(0), 1});
    terminals.sources.push_back({{Node{home}}, vehicle});
  }
  const PreparedNetwork prepared({homes + 4, edges});
  const TurnRules turns(prepared.network(), {{forward_dart(Edge{0}), forward_dart(Edge{1})}});
  const EvacuationProblem problem{
      {prepared, terminals, turns}, IdVector<Dart, Time>(2 * edges.size(), tick), tick / vehicle};
  const Evacuation result = evacuate(problem, {.gap = 2 * tick});
  EXPECT_TRUE(result.all.is_narrow);
  EXPECT_GE(result.all.at_most, 14 * tick);  // Four streets, and a queue of ten ticks.
  EXPECT_LE(std::ranges::find(result.stats, "expansions", &Statistic::name)->value, 4);
}

TEST(Evacuation, ASmallBudgetWidensTheBoundsAndSaysSo) {
  int wide = 0;
  for (std::uint64_t seed = 0; seed < cases(60); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const EvacuationProblem problem = random_evacuation({12, 40, 150, true}, dice);
    const Evacuation result = evacuate(problem, {.relative_gap = 0.0001, .memory = 40'000});
    expect_enclosed(problem, result.all, safe_by_expansion);
    wide += result.all.is_narrow ? 0 : 1;
  }
  EXPECT_GT(wide, 0);
}

TEST(Evacuation, AThousandTimesTheVehiclesTakeNoMoreSteps) {
  const auto steps_for = [](Capacity factor) {
    Dice dice(3);
    Capacity steps = 0;
    for (std::uint64_t round = 0; round < cases(30); ++round) {
      EvacuationProblem problem = random_evacuation({12, 40, 150}, dice);
      for (TerminalGroup& source : problem.roads.terminals.sources) source.limit *= factor;
      for (const Statistic& figure : evacuate(problem).stats)
        steps += figure.name == "steps" ? figure.value : 0;
    }
    return steps;
  };
  const Capacity few = steps_for(1);
  EXPECT_GT(few, 0);
  EXPECT_LE(steps_for(1000), few * 3 / 2);
}

TEST(Evacuation, ProgressShowsBoundsThatCloseAroundTheTime) {
  Dice dice(11);
  int closings = 0;
  for (std::uint64_t round = 0; round < cases(30); ++round) {
    const EvacuationProblem problem = random_evacuation({12, 40, 150, round % 2 == 1}, dice);
    EvacuationProgress last;
    EvacuationOptions options;
    options.progress = [&](const EvacuationProgress& now) {
      EXPECT_TRUE(last.all.at_least <= now.all.at_least && now.all.at_most <= last.all.at_most);
      closings += now.all.at_most < last.all.at_most ? 1 : 0;
      last = now;
    };
    const Evacuation result = evacuate(problem, options);
    EXPECT_EQ(last.all.at_least, result.all.at_least);
    EXPECT_GE(last.all.at_most, result.all.at_least);
    EXPECT_GE(last.most.at_most, result.most.at_least);
    EXPECT_EQ(result.all.at_most, evacuate(problem).all.at_most);
  }
  EXPECT_GT(closings, 2 * cases(30));
}

TEST(Evacuation, RefusesWhatIsNoProblem) {
  const auto fault_after = [](auto change) {
    EvacuationProblem problem = one_road();
    change(problem, problem.roads.terminals);
    return fault_of([&] { evacuate(problem); });
  };
  using enum Fault;
  EXPECT_EQ(fault_after([](auto& all, auto&) { all.travel_times[Dart{0}] = -1; }), bad_input);
  EXPECT_EQ(fault_after([](auto& all, auto&) { all.travel_times = {}; }), bad_input);
  EXPECT_EQ(fault_after([](auto&, auto& ends) { ends.sources[0].limit = unlimited; }), bad_input);
  EXPECT_EQ(fault_after([](auto&, auto& ends) { ends.sinks[0].limit = -1; }), bad_input);
  EXPECT_EQ(fault_after([](auto&, auto& ends) { ends.sinks[0].nodes = {Node{7}}; }), bad_input);
  EXPECT_EQ(fault_after([](auto& all, auto&) { all.travel_times[Dart{0}] = 2 * max_time; }),
            too_large);
  EXPECT_EQ(fault_after([](auto& all, auto&) { all.period = max_time; }), too_large);
}

}  // namespace
}  // namespace planar::test
