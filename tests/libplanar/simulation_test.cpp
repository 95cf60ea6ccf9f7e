#include "planar/simulation.hpp"

#include <gtest/gtest.h>

#include "libplanar/evacuation_oracles.hpp"
#include "libplanar/fault_of.hpp"

namespace planar::test {
namespace {

using Fate = Simulation::Fate;

const SimulationOptions uninformed{.informed = 0, .news_interval = tick, .frame = tick};

/// Each edge is one-way, takes a tick, and holds `storage` vehicles.
SimulationProblem with_queues(std::size_t nodes, const std::vector<EdgeSpec>& edges,
                              LimitedTerminals terminals, std::uint32_t storage) {
  for (TerminalGroup& source : terminals.sources) source.limit *= vehicle;
  for (TerminalGroup& sink : terminals.sinks) sink.limit *= sink.limit == unlimited ? 1 : vehicle;
  return {{{{PreparedNetwork({nodes, edges}), std::move(terminals)},
            IdVector<Dart, Time>(2 * edges.size(), tick),
            tick / vehicle}},
          IdVector<Dart, std::uint32_t>(2 * edges.size(), storage),
          vehicle};
}

std::int64_t count_of(const Simulation& run, Fate fate) {
  return std::ranges::count(run.trips, fate, &Simulation::Trip::fate);
}

/// In ticks.
double last_arrival(const Simulation& run, Group source = none<Group>) {
  Time last = 0;
  for (const Simulation::Trip& trip : run.trips) {
    if (trip.fate == Fate::safe && (source == none<Group> || trip.source == source))
      last = std::max(last, trip.end);
  }
  return static_cast<double>(last) / tick;
}

// The first of 20 needs one tick, and the others follow at two a tick.
TEST(Simulation, OneRoadTakesItsTravelTimeAndItsQueue) {
  const Simulation run = simulate(
      with_queues(2, {{Node{0}, Node{1}, 2}}, {{{{Node{0}}, 20}}, {{{Node{1}}}}}, 5), uninformed);
  EXPECT_NEAR(last_arrival(run), 10.5, 1e-3);
  ASSERT_FALSE(run.queues.empty());
  EXPECT_EQ(run.queues.front().bottleneck, Dart{0});
  EXPECT_LE(run.queues.front().on_roads, 5);
  EXPECT_GT(run.queues.front().at_home, 0);
}

// A wide road leads into a narrow one, which takes one vehicle a tick.
TEST(Simulation, AFullRoadBlocksThoseBehindIt) {
  const std::vector<EdgeSpec> edges{{Node{0}, Node{1}, 10}, {Node{1}, Node{2}, 1}};
  const LimitedTerminals terminals{{{{Node{0}}, 30}}, {{{Node{2}}}}};
  const auto last_start = [&](std::uint32_t storage) {
    const Simulation run = simulate(with_queues(3, edges, terminals, storage), uninformed);
    EXPECT_NEAR(last_arrival(run), 31, 1e-3);
    return run.trips.back().start;
  };
  EXPECT_LT(last_start(100), tick);
  // It enters once all but the 10 that the two roads hold have left: the twentieth does at 21.
  EXPECT_NEAR(static_cast<double>(last_start(5)), 21.0 * tick, 100);
}

TEST(Simulation, OnlyTheInformedTakeADetour) {
  const SimulationProblem problem =
      with_queues(3, {{Node{0}, Node{1}, 1}, {Node{0}, Node{2}, 9}, {Node{2}, Node{1}, 9}},
                  {{{{Node{0}}, 100}}, {{{Node{1}}}}}, 30);
  EXPECT_NEAR(last_arrival(simulate(problem, uninformed)), 100, 1e-3);
  EXPECT_LT(last_arrival(simulate(problem, {.informed = 1, .news_interval = tick, .frame = tick})),
            15);
}

TEST(Simulation, DriversTurnBackAtAClosureAndDriveOnFromAFullShelter) {
  const std::vector<EdgeSpec> edges{{Node{0}, Node{1}, 5, 5}, {Node{1}, Node{2}, 5},
                                    {Node{0}, Node{3}, 5},    {Node{3}, Node{4}, 5},
                                    {Node{4}, Node{5}, 5},    {Node{5}, Node{6}, 5}};
  SimulationProblem problem =
      with_queues(7, edges, {{{{Node{0}}, 3}}, {{{Node{2}}}, {{Node{5}}, 2}, {{Node{6}}}}}, 9);
  problem.roads.turns = {problem.roads.prepared.network(),
                         {{Dart{2}, Dart{3}}, {Dart{5}, Dart{0}}}};
  problem.timing.closings = {{Edge{1}, 0}};
  const Simulation run = simulate(problem, uninformed);
  EXPECT_EQ(std::ranges::count(run.trips, Group{1}, &Simulation::Trip::sink), 2);
  EXPECT_EQ(std::ranges::count(run.trips, Group{2}, &Simulation::Trip::sink), 1);
  EXPECT_NEAR(last_arrival(run), 6.4, 1e-3);
}

TEST(Simulation, AClosingCatchesThoseOnTheRoadAndThoseBehindIt) {
  SimulationProblem problem =
      with_queues(2, {{Node{0}, Node{1}, 2}}, {{{{Node{0}}, 20}}, {{{Node{1}}}}}, 5);
  problem.timing.closings = {{Edge{0}, 4 * tick + tick / 4}};
  const Simulation run = simulate(problem, uninformed);
  EXPECT_EQ(count_of(run, Fate::safe), 7);
  EXPECT_EQ(count_of(run, Fate::caught), 13);
  EXPECT_EQ(std::ranges::count(run.trips, Dart{0}, &Simulation::Trip::last), 7 + 5);
}

// All join a one-way ring at 0, and its near exit at 2 is closed. Those who have seen that go round
// to the far exit at 1, but the newcomers ahead of them wait to get on to 2.
TEST(Simulation, AGridlockIsReportedAndNobodyIsMoved) {
  const std::vector<EdgeSpec> edges{{Node{0}, Node{1}, 9},
                                    {Node{1}, Node{2}, 9},
                                    {Node{2}, Node{0}, 9},
                                    {Node{2}, Node{3}, 9},
                                    {Node{1}, Node{3}, 9}};
  SimulationProblem problem = with_queues(4, edges, {{{{Node{0}}, 40}}, {{{Node{3}}}}}, 2);
  problem.travel_times[forward_dart(Edge{4})] = 5 * tick;
  problem.timing.closings = {{Edge{3}, 0}};
  const Simulation run = simulate(problem, uninformed);
  ASSERT_EQ(run.gridlocks.size(), 1);
  EXPECT_EQ(run.gridlocks.front().ring, (std::vector{Dart{0}, Dart{2}, Dart{4}}));
  EXPECT_GT(count_of(run, Fate::gridlocked), 6);
  EXPECT_EQ(count_of(run, Fate::gridlocked) + count_of(run, Fate::safe), 40);
}

TEST(Simulation, RefusesWhatIsNoProblem) {
  SimulationProblem problem =
      with_queues(2, {{Node{0}, Node{1}, 2}}, {{{{Node{0}}, 30'000'000}}, {{{Node{1}}}}}, 5);
  EXPECT_EQ(fault_of([&] { simulate(problem); }), Fault::too_large);
  EXPECT_EQ(fault_of([&] { simulate(problem, {.informed = 2}); }), Fault::bad_usage);
  problem.storage.clear();
  EXPECT_EQ(fault_of([&] { simulate(problem); }), Fault::bad_input);
}

SimulationProblem random_simulation(Dice& dice) {
  EvacuationProblem untimed = random_evacuation({14, 6, 80, dice.one_in(2)}, dice);
  if (dice.one_in(2)) add_random_rules(untimed.roads, dice);
  SimulationProblem problem{with_random_timing(std::move(untimed), 60, dice), {}, vehicle};
  while (problem.storage.size() < problem.travel_times.size())
    problem.storage.push_back(static_cast<std::uint32_t>(1 + dice.below(20)));
  return problem;
}

SimulationOptions random_drivers(Dice& dice) {
  return {static_cast<double>(dice.below(3)) / 2, dice.below(1000), tick, tick};
}

TEST(Simulation, KeepsEveryVehicle) {
  for (std::uint64_t seed = 0; seed < cases(400); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const SimulationProblem problem = random_simulation(dice);
    const Simulation run = simulate(problem, random_drivers(dice));
    const Network& network = problem.roads.prepared.network();
    const LimitedTerminals& terminals = problem.roads.terminals;
    std::vector<Capacity> sent(terminals.sources.size());
    std::vector<Capacity> taken(terminals.sinks.size());
    // Whoever has entered a dart has ended on it, or has entered another from its head.
    std::int64_t without_start = 0;
    IdVector<Node, std::int64_t> leaving(network.node_count());
    for (const auto& frame : run.frames) {
      for (const auto [dart, entered, queued] : frame) {
        EXPECT_LE(queued, problem.storage[dart]);
        leaving[network.tail(dart)] += entered;
        leaving[network.head(dart)] -= entered;
      }
    }
    for (const Simulation::Trip& trip : run.trips) {
      sent[index_of(trip.source)] += vehicle;
      if (trip.fate == Fate::safe) taken[index_of(trip.sink)] += vehicle;
      ASSERT_EQ(trip.start == never, trip.last == none<Dart>);
      if (trip.last == none<Dart>) continue;
      EXPECT_TRUE(trip.ready <= trip.start && trip.start <= trip.end);
      ++leaving[network.head(trip.last)];
      ++without_start;
    }
    for (const Node node : network.nodes()) {
      const bool is_home = std::ranges::any_of(terminals.sources, [&](const TerminalGroup& source) {
        return std::ranges::count(source.nodes, node) > 0;
      });
      EXPECT_TRUE(leaving[node] == 0 || (is_home && leaving[node] > 0));
      without_start -= leaving[node];
    }
    EXPECT_EQ(without_start, 0);
    for (std::size_t i = 0; i < sent.size(); ++i) EXPECT_EQ(sent[i], terminals.sources[i].limit);
    for (std::size_t i = 0; i < taken.size(); ++i) EXPECT_LE(taken[i], terminals.sinks[i].limit);
    EXPECT_EQ(run.gridlocks.empty(), count_of(run, Fate::gridlocked) == 0);
  }
}

// A whole vehicle passes at once where a flow takes a headway, and is ready at once where a flow
// trickles. So each roadblock of a cut, and each source, may let one more through. Where a capacity
// falls, the same holds again.
TEST(Simulation, NeverBeatsTheBestCaseByMoreThanWholeVehiclesExplain) {
  for (std::uint64_t seed = 0; seed < cases(150); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    SimulationProblem problem = random_simulation(dice);
    // Turning back at a closure could evade a rule, and a closed dart may still be left.
    const bool may_turn_back = !problem.timing.closings.empty() ||
                               std::ranges::any_of(problem.roads.terminals.sinks, [](auto& sink) {
                                 return sink.limit != unlimited;
                               });
    if (may_turn_back) problem.roads.turns = {};
    for (Timing::CapacityStep& step : problem.timing.capacity_steps) step.capacity += 1;
    const Simulation run = simulate(problem, random_drivers(dice));
    const TimedEvacuation best = evacuate_in_time(problem, {{.gap = tick}, vehicle});
    const auto explained = [&](const TimedCut& cut) {
      return vehicle * static_cast<Capacity>(cut.roadblocks.size() + best.rescued.size() +
                                             problem.timing.capacity_steps.size());
    };
    EXPECT_LE(count_of(run, Fate::safe) * vehicle, best.safe.at_most + explained(best.safe.cut));
    if (best.safe.at_least < best.placed) continue;
    for (const TimedEvacuation::Duration* goal : {&best.all, &best.most}) {
      const auto early = std::ranges::count_if(run.trips, [&](const Simulation::Trip& trip) {
        return trip.fate == Fate::safe && trip.end < goal->at_least;
      });
      EXPECT_LE(early * vehicle, goal->vehicles + explained(goal->cut));
    }
  }
}

}  // namespace
}  // namespace planar::test
