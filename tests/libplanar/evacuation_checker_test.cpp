// Each refusal of the checker, by its message, after one change to a right result or its problem.
#include <gtest/gtest.h>

#include "libplanar/evacuation_oracles.hpp"
#include "planar/evacuation.hpp"

namespace planar::test {
namespace {

/// A valley 0 -> 1 -> 2 -> 3 that widens towards the sink at its mouth. 30 vehicles start at its
/// head and 20 at the next node. 5 more stand at node 4, which has no road.
EvacuationProblem valley() {
  const std::vector<EdgeSpec> edges{
      {Node{0}, Node{1}, 1}, {Node{1}, Node{2}, 4}, {Node{2}, Node{3}, 9}};
  const std::vector<TerminalGroup> homes{
      {{Node{0}}, 30 * vehicle}, {{Node{1}}, 20 * vehicle}, {{Node{4}}, 5 * vehicle}};
  return {{PreparedNetwork({5, edges}), {homes, {{{Node{3}}}}}},
          IdVector<Dart, Time>(6, tick),
          tick / vehicle};
}

/// The valley and its result, for a test to spoil.
struct Claim {
  EvacuationProblem problem = valley();
  Evacuation result = evacuate(problem);

  LimitedTerminals& ends() { return problem.roads.terminals; }
  Schedule& schedule() { return result.all.schedule; }
  /// One from the valley's head, and so with three legs.
  Schedule::Convoy& convoy() {
    return *std::ranges::find(schedule().convoys, Group{0}, &Schedule::Convoy::source);
  }
  Schedule::Leg& leg(std::size_t number) { return schedule().legs[convoy().first_leg + number]; }
  CutOverTime& cut() { return result.all.blockade; }
  CutOverTime::Roadblock& roadblock() { return cut().roadblocks.at(0); }
  Pocket& pocket(std::size_t number) { return result.pockets.at(number); }
};

using Spoiler = void (*)(Claim&);

void expect_refusal(std::string_view message, std::initializer_list<Spoiler> spoilers) {
  static const Claim right;
  for (const Spoiler& spoil : spoilers) {
    Claim claim = right;
    spoil(claim);
    EXPECT_EQ(find_violation(claim.problem, claim.result).value_or("none"), message)
        << "in case " << &spoil - spoilers.begin();
  }
}

TEST(EvacuationChecker, AcceptsWhatIsRight) {
  expect_refusal("none", {[](Claim&) {},
                          [](Claim& c) {
                            c.result = evacuate(c.problem, {.percent = 33, .relative_gap = 0.4});
                          },
                          [](Claim& c) { c.result.pockets.pop_back(); }});
}

TEST(EvacuationChecker, RefusesAMalformedProblem) {
  expect_refusal("the problem does not fit its network",
                 {[](Claim& c) { c.problem.travel_times.pop_back(); },
                  [](Claim& c) { c.ends().sources[0].nodes = {Node{5}}; },
                  [](Claim& c) { c.ends().sinks[0].nodes = {none<Node>}; },
                  [](Claim& c) {
                    c.ends().node_limits = {{Node{5}, 1}};
                  },
                  [](Claim& c) { c.problem.roads.contraflow = {Edge{3}}; }});
  expect_refusal("a number of the problem is out of range",
                 {[](Claim& c) { c.problem.period = 0; },
                  [](Claim& c) { c.problem.travel_times[Dart{0}] = -1; },
                  [](Claim& c) { c.problem.travel_times[Dart{0}] = INT64_MAX; },
                  [](Claim& c) { c.ends().sources[0].limit = unlimited; },
                  [](Claim& c) { c.ends().sinks[0].limit = -1; },
                  [](Claim& c) {
                    c.ends().node_limits = {{Node{1}, -1}};
                  }});
}

TEST(EvacuationChecker, RefusesFalseFigures) {
  expect_refusal("a clearance is malformed", {[](Claim& c) { c.result.most.vehicles = -1; },
                                              [](Claim& c) { c.result.all.at_least = -1; },
                                              [](Claim& c) { c.result.all.at_most = INT64_MIN; },
                                              [](Claim& c) { c.result.most.at_most = INT64_MAX; }});
  expect_refusal("the bounds are not as narrow as they say",
                 {[](Claim& c) { c.result.all.at_most *= 2; }});
  expect_refusal(
      "most of the vehicles are not the share that was asked for",
      {[](Claim& c) { c.result.most = c.result.all; }, [](Claim& c) { c.result.most = {}; },
       [](Claim& c) { c.result.request.percent = 91; }});
  expect_refusal("the sources with a route are others",
                 {[](Claim& c) { c.result.has_route[Group{0}] = false; },
                  [](Claim& c) { c.result.has_route[Group{2}] = true; },
                  [](Claim& c) { c.result.has_route.pop_back(); }});
  expect_refusal("the network is not the problem's, with its contraflow",
                 {[](Claim& c) { c.result.prepared = PreparedNetwork(); },
                  [](Claim& c) { c.problem.roads.contraflow = {Edge{2}}; }});
}

TEST(EvacuationChecker, RefusesAFalseSchedule) {
  expect_refusal("the step is not positive", {[](Claim& c) { c.schedule().step = 0; }});
  expect_refusal("the step is too long", {[](Claim& c) { c.schedule().step = INT64_MAX; }});
  expect_refusal("a source sends more vehicles than it has",
                 {[](Claim& c) { --c.ends().sources[0].limit; },
                  [](Claim& c) { c.convoy().vehicles = INT64_MAX; }});
  expect_refusal("a sink takes more vehicles than it has room for",
                 {[](Claim& c) { c.ends().sinks[0].limit = 49 * vehicle; }});
  expect_refusal("too few vehicles are safe in time",
                 {[](Claim& c) { c.schedule().convoys.pop_back(); },
                  [](Claim& c) { c.result.all.at_least = c.result.all.at_most = 32 * tick; },
                  [](Claim& c) { c.result.all.vehicles = INT64_MAX; }});
  expect_refusal(
      "more vehicles enter a dart or a node than its capacity allows",
      {[](Claim& c) { c.problem.period *= 2; }, [](Claim& c) { c.problem.period = INT64_MAX; },
       [](Claim& c) {
         c.ends().node_limits = {{Node{3}, 1}};
       }});
}

TEST(EvacuationChecker, RefusesAFalseRoute) {
  expect_refusal("a convoy is malformed", {[](Claim& c) { c.convoy().vehicles = 0; },
                                           [](Claim& c) { c.convoy().first_leg = SIZE_MAX; },
                                           [](Claim& c) { c.convoy().leg_count = SIZE_MAX; },
                                           [](Claim& c) { c.convoy().source = Group{3}; }});
  expect_refusal("a convoy takes no dart of the network",
                 {[](Claim& c) { c.leg(0).dart = Dart{6}; }});
  expect_refusal("a convoy leaves a node before it is there",
                 {[](Claim& c) { c.leg(0).start = INT64_MIN; },
                  [](Claim& c) { c.leg(1).start = c.leg(0).start + tick - 1; }});
  expect_refusal("a convoy leaves after the end of time",
                 {[](Claim& c) { c.leg(2).start = INT64_MAX; }});
  expect_refusal("a convoy arrives after the end of time",
                 {[](Claim& c) { c.convoy().arrival = INT64_MAX; }});
  expect_refusal("a convoy's route has a gap", {[](Claim& c) { c.leg(1).dart = Dart{4}; }});
  expect_refusal(
      "a convoy breaks a turn rule", {[](Claim& c) {
        c.problem.roads.turns = {c.problem.roads.prepared.network(), {{Dart{0}, Dart{2}}}};
      }});
  expect_refusal("a convoy does not start at its source",
                 {[](Claim& c) { c.convoy().source = Group{2}; }});
  expect_refusal(
      "a convoy does not arrive at its sink as it says",
      {[](Claim& c) { c.convoy().arrival = c.leg(2).start; },
       [](Claim& c) { c.convoy().end = Node{2}; }, [](Claim& c) { c.convoy().sink = Group{1}; }});
}

TEST(EvacuationChecker, RefusesAFalseCutOverTime) {
  expect_refusal("a cut over time does not fit the terminals",
                 {[](Claim& c) { c.cut().is_held.pop_back(); },
                  [](Claim& c) { c.result.stranding.is_full.push_back(false); }});
  expect_refusal(
      "a roadblock is malformed",
      {[](Claim& c) { c.roadblock().from = -1; },
       [](Claim& c) { c.roadblock().from = c.roadblock().until + 1; },
       [](Claim& c) { c.roadblock().until = INT64_MAX; },
       [](Claim& c) { c.roadblock().dart = Dart{6}; }, [](Claim& c) { c.roadblock() = {}; }});
  expect_refusal("a roadblock has no capacity, or stands twice",
                 {[](Claim& c) { c.roadblock() = {.node = Node{1}}; },
                  [](Claim& c) { c.cut().roadblocks.push_back(c.roadblock()); }});
  expect_refusal("a held source lies at a sink",
                 {[](Claim& c) { c.ends().sinks[0].nodes.push_back(Node{4}); }});
  expect_refusal(
      "a vehicle avoids the cut over time and reaches node 3",
      {[](Claim& c) { --c.roadblock().until; }, [](Claim& c) { --c.problem.travel_times[Dart{4}]; },
       [](Claim& c) { c.result.stranding.is_held[Group{0}] = true; }});
  expect_refusal("the cut over time lets too many vehicles through",
                 {[](Claim& c) { c.roadblock().until += tick; },
                  [](Claim& c) { c.cut().is_full[Group{0}] = true; }});
  expect_refusal(
      "more vehicles could be safe",
      {[](Claim& c) { c.result.stranding.is_held[Group{2}] = false; },
       [](Claim& c) { c.result.stranding.roadblocks = {{.dart = Dart{0}, .until = 1}}; }});
}

TEST(EvacuationChecker, RefusesAFalsePocket) {
  expect_refusal("a pocket is malformed",
                 {[](Claim& c) {
                    c.pocket(0).nodes = {Node{0}, Node{0}};
                  },
                  [](Claim& c) { c.pocket(0).sources = {Group{3}}; },
                  [](Claim& c) { c.pocket(0).sinks = {Group{1}}; },
                  [](Claim& c) {
                    c.pocket(0).exits = {Dart{2}, Dart{0}};
                  },
                  [](Claim& c) { c.pocket(0).limited_exits = {none<Node>}; }});
  expect_refusal("a source lies in two pockets", {[](Claim& c) { c.pocket(1) = c.pocket(0); }});
  expect_refusal("a pocket's room is not that of its sinks",
                 {[](Claim& c) { c.pocket(0).room = 1; }});
  expect_refusal("a pocket's vehicles are not those of its sources",
                 {[](Claim& c) { ++c.pocket(0).vehicles; }, [](Claim& c) { c.pocket(0) = {}; },
                  [](Claim& c) { c.pocket(0).sources.push_back(Group{1}); }});
  expect_refusal("a pocket's capacity is not that of its ways out",
                 {[](Claim& c) { --c.pocket(1).capacity; },
                  [](Claim& c) { c.pocket(0).limited_exits = {Node{0}}; }});
  expect_refusal("a pocket has another way out", {[](Claim& c) {
                   c.pocket(1).exits = {Dart{0}};
                   c.pocket(1).capacity = 1;
                 }});
  expect_refusal("a pocket has fewer vehicles behind it than it says",
                 {[](Claim& c) { c.pocket(0).vehicles_behind = 1; },
                  [](Claim& c) { c.pocket(1).vehicles_behind = 31 * vehicle; }});
  expect_refusal("a pocket lacks the nodes of a source",
                 {[](Claim& c) { c.pocket(0).nodes.clear(); }});
  expect_refusal("a pocket reaches beyond its ways out",
                 {[](Claim& c) { c.pocket(0).nodes.push_back(Node{1}); },
                  [](Claim& c) {
                    c.pocket(0).exits.push_back(Dart{4});
                    c.pocket(0).capacity += 9;
                  }});
  expect_refusal("a pocket is worse than the one before it",
                 {[](Claim& c) { std::swap(c.pocket(0), c.pocket(1)); }});
}

TEST(EvacuationChecker, RejectsABoundBeyondTheLeastTime) {
  int rejected = 0;
  for (std::uint64_t seed = 0; seed < cases(50); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const EvacuationProblem problem = random_evacuation({.has_rooms = true}, dice);
    const Evacuation right = evacuate(problem, {.gap = tick / 100});
    if (right.all.at_least == 0) continue;
    Evacuation wrong = right;
    wrong.all.at_most = right.all.at_least - 1;
    EXPECT_TRUE(find_violation(problem, wrong));
    wrong = right;
    wrong.all.at_least = right.all.at_most + 1;
    EXPECT_TRUE(find_violation(problem, wrong));
    wrong = right;
    wrong.all.vehicles -= 1;
    wrong.all.at_least = 0;
    EXPECT_TRUE(find_violation(problem, wrong));
    ++rejected;
  }
  EXPECT_GT(rejected, 0);
}

}  // namespace
}  // namespace planar::test
