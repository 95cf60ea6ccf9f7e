#include "planar/timed_evacuation.hpp"

#include <gtest/gtest.h>

#include "libplanar/evacuation_oracles.hpp"
#include "libplanar/fault_of.hpp"
#include "libplanar/turn_oracles.hpp"

namespace planar::test {
namespace {

constexpr auto everyone = DepartureCurve::everyone;
const TimedOptions closely{{.gap = tick / 4}, vehicle / 50};

/// A road that takes 3 ticks and lets 2 vehicles in each, with 20 at its start.
TimedProblem one_timed_road(Timing timing) {
  const std::vector<EdgeSpec> edges{{Node{0}, Node{1}, 2}};
  return {{{PreparedNetwork({2, edges}), {{{{Node{0}}, 20 * vehicle}}, {{{Node{1}}}}}},
           IdVector<Dart, Time>(2, 3 * tick),
           tick / vehicle},
          std::move(timing)};
}

template <class Bounds>
void expect_around(const Bounds& bounds, std::int64_t value) {
  EXPECT_LE(bounds.at_least, value);
  EXPECT_GE(bounds.at_most, value);
  EXPECT_TRUE(bounds.is_narrow);
}

TEST(TimedEvacuation, StragglersSetTheTime) {
  const TimedEvacuation result =
      evacuate_in_time(one_timed_road({.curves = {{{{0, 0}, {40 * tick, everyone}}}}}), closely);
  expect_around(result.all, 43 * tick);
  expect_around(result.most, 39 * tick);
  EXPECT_TRUE(result.spare.is_unlimited);
}

TEST(TimedEvacuation, TheOnlyRoadClosesTooSoon) {
  const TimedEvacuation result =
      evacuate_in_time(one_timed_road({.closings = {{Edge{0}, 9 * tick}}}), closely);
  expect_around(result.safe, 12 * vehicle);
  expect_around(result.spare, -4 * tick);
}

// The bridge takes all 20 in 2 ticks. The road beyond it needs 10, long after the bridge is gone.
TEST(TimedEvacuation, VehiclesWaitBeyondABridgeThatCloses) {
  const std::vector<EdgeSpec> edges{{Node{0}, Node{1}, 10}, {Node{1}, Node{2}, 2}};
  const TimedProblem problem{
      {{PreparedNetwork({3, edges}), {{{{Node{0}}, 20 * vehicle}}, {{{Node{2}}}}}},
       IdVector<Dart, Time>(4, tick),
       tick / vehicle},
      {.closings = {{Edge{0}, 4 * tick}}}};
  const TimedEvacuation result = evacuate_in_time(problem, closely);
  EXPECT_EQ(result.safe.at_least, 20 * vehicle);
  expect_around(result.all, 12 * tick);
  expect_around(result.spare, tick);
}

TEST(TimedEvacuation, RefusesAMalformedTiming) {
  const auto fault_with = [](Timing timing) {
    return fault_of([&] { evacuate_in_time(one_timed_road(std::move(timing))); });
  };
  EXPECT_EQ(fault_with({.curves = {{{{0, everyone}, {tick, everyone / 2}}}}}), Fault::bad_input);
  EXPECT_EQ(fault_with({.curves = {{{{0, 0}, {tick, everyone / 2}}}}}), Fault::bad_input);
  EXPECT_EQ(fault_with({.curve_of = {1}}), Fault::bad_input);
  EXPECT_EQ(fault_with({.closings = {{Edge{1}, 0}}}), Fault::bad_input);
  EXPECT_EQ(fault_with({.capacity_steps = {{Dart{0}, 0, -1}}}), Fault::bad_input);
}

/// Each bound is compared with the oracle at the next whole tick on its own side.
template <class Safe>
void expect_timed_enclosure(const TimedProblem& problem, const TimedEvacuation& result,
                            std::int64_t forever, Safe safe_after) {
  constexpr double rounding = 30;
  const double safe = safe_after(problem, forever, 0, {});
  EXPECT_LE(static_cast<double>(result.safe.at_least), safe + rounding);
  EXPECT_GE(static_cast<double>(result.safe.at_most), safe - rounding);
  for (const TimedEvacuation::Duration* goal : {&result.all, &result.most}) {
    const auto wanted = static_cast<double>(goal->vehicles);
    EXPECT_GE(safe_after(problem, goal->at_most / tick + 1, 0, result.rescued), wanted - rounding);
    if (goal->at_least > tick) {
      EXPECT_LT(safe_after(problem, goal->at_least / tick - 1, 0, result.rescued), wanted - 0.5);
    }
  }
  const auto placed = static_cast<double>(result.placed);
  const auto whole_ticks = [](Time time) { return (time - (time < 0 ? tick - 1 : 0)) / tick; };
  const TimedEvacuation::Spare& spare = result.spare;
  EXPECT_GE(
      safe_after(problem, forever, spare.is_unlimited ? 1000 : whole_ticks(spare.at_least), {}),
      placed - rounding);
  if (!spare.is_unlimited) {
    EXPECT_LT(safe_after(problem, forever, whole_ticks(spare.at_most) + 2, {}), placed - 0.5);
  }
}

bool is_all_narrow(const TimedEvacuation& result) {
  return result.safe.is_narrow && result.all.is_narrow && result.most.is_narrow &&
         result.spare.is_narrow;
}

TEST(TimedEvacuation, EnclosesWhatAFineExpansionGives) {
  for (std::uint64_t seed = 0; seed < cases(120); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const TimedProblem problem =
        with_random_timing(random_evacuation({12, 6, 30, seed % 2 == 1}, dice), 40, dice);
    const TimedEvacuation result = evacuate_in_time(problem, closely);
    expect_timed_enclosure(problem, result, 300, safe_by_timed_expansion);
    EXPECT_TRUE(is_all_narrow(result));
  }
}

// Whole ticks make vehicles reach a road at the very moment of its closing, and there the bounds
// can stay apart.
TEST(TimedEvacuation, EnclosesWhatALinearProgramGivesUnderAllRules) {
  std::uint64_t wide = 0;
  for (std::uint64_t seed = 0; seed < cases(60); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    EvacuationProblem untimed = random_evacuation({7, 2, 4, dice.one_in(2)}, dice);
    const bool shares = add_random_rules(untimed.roads, dice);
    const TimedProblem problem = with_random_timing(std::move(untimed), 10, dice);
    const TimedEvacuation result = evacuate_in_time(problem, closely);
    expect_timed_enclosure(problem, result, 50, safe_by_timed_linear_program);
    if (!is_all_narrow(result) && !(shares && !problem.roads.turns.empty())) ++wide;
  }
  EXPECT_LE(wide, cases(60) / 50);
}

// These towns are large enough that a flow gets only some of the streets.
TEST(TimedEvacuation, EnclosesWhatATownGives) {
  for (std::uint64_t seed = 0; seed < cases(2); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const TimedProblem problem =
        with_random_timing(random_town({.side = 25, .shelters = seed % 2 * 6}, dice), 30, dice);
    const TimedEvacuation result = evacuate_in_time(problem, {{.gap = tick}, vehicle});
    expect_timed_enclosure(problem, result, 150, safe_by_timed_expansion);
    EXPECT_TRUE(is_all_narrow(result));
  }
}

TEST(TimedEvacuation, TheCheckerRefusesEachFalseClaim) {
  const TimedProblem problem = one_timed_road(
      {.curves = {{{{0, 0}, {4 * tick, everyone}}}}, .closings = {{Edge{0}, 9 * tick}}});
  const TimedEvacuation result = evacuate_in_time(problem, closely);
  const auto fault_after = [&](const auto& change) {
    TimedProblem other = problem;
    TimedEvacuation claim = result;
    change(other, claim);
    return find_violation(other, claim).value_or("");
  };
  const auto expect_fault = [&](const auto& change, std::string_view words) {
    const std::string fault = fault_after(change);
    EXPECT_NE(fault.find(words), std::string::npos) << words << ": " << fault;
  };
  EXPECT_EQ(fault_after([](auto&, auto&) {}), "");
  expect_fault([](auto&, auto& claim) { claim.all.at_least = claim.all.at_most -= tick; },
               "too few");
  expect_fault([](auto&, auto& claim) { claim.most.at_most = claim.most.at_least += tick; },
               "too many");
  expect_fault([](auto& other, auto&) { other.timing.closings.front().time += tick; }, "too many");
  expect_fault([](auto&, auto& claim) { claim.spare.at_least = claim.spare.at_most -= tick; },
               "too many");
  expect_fault([](auto&, auto& claim) { claim.spare.at_most = claim.spare.at_least += tick; },
               "closed");
  expect_fault([](auto&, auto& claim) { claim.spare.is_unlimited = true; }, "has a limit");
  expect_fault([](auto&, auto& claim) { claim.rescued.front() *= 2; }, "rescued");
  expect_fault([](auto& other, auto&) { other.timing.closings.front().time -= tick; }, "closed");
  expect_fault([](auto& other, auto&) { other.timing.deadline = 8 * tick; }, "deadline");
  expect_fault([](auto& other, auto&) { other.timing.curves.front().points.front().time = tick; },
               "before they are ready");
  expect_fault(
      [](auto& other, auto&) {
        other.timing.capacity_steps = {{Dart{0}, tick, 1}};
      },
      "capacity");
  expect_fault(
      [](auto&, auto& claim) {
        FlowOverTime flow = *claim.all.flow;
        for (FlowOverTime::Stand& stand : flow.stands) stand.start -= stand.node == Node{0} ? 1 : 0;
        claim.all.flow = std::make_shared<const FlowOverTime>(flow);
      },
      "before they are there");
}

}  // namespace
}  // namespace planar::test
