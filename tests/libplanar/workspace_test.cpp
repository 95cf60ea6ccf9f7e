// What the library promises whatever the solver: its errors, depth, work and threads.
#include <array>
#include <limits>
#include <thread>
#include <vector>

#include <gtest/gtest.h>

#include "libplanar/fault_of.hpp"
#include "libplanar/random_networks.hpp"

namespace planar::test {
namespace {

using Edges = std::vector<EdgeSpec>;
using Points = std::vector<Point>;

/// Nodes 0, 1 and 2 in a row, joined by an unlimited edge and one of capacity 7.
Network short_path() {
  return {3, Edges{{Node{0}, Node{1}, unlimited}, {Node{1}, Node{2}, 7}}};
}

/// `width` rails of `length` nodes, with a rung round them at every step. The rails' capacity is 5,
/// but 2 in the middle.
PreparedNetwork tube(std::uint32_t width, std::uint32_t length) {
  Edges edges;
  for (std::uint32_t node = 0; node < width * length; ++node) {
    const std::uint32_t step = node / width;
    if (step > 0) edges.push_back({Node{node - width}, Node{node}, step == length / 2 ? 2 : 5, 5});
    if (width > 1) edges.push_back({Node{node}, Node{step * width + (node + 1) % width}, 1, 1});
  }
  return PreparedNetwork(Network(std::size_t{width} * length, edges));
}

TEST(Errors, MalformedNetworks) {
  EXPECT_EQ(fault_of([] { Network(2, Edges{{Node{0}, Node{2}, 1}}); }), Fault::bad_input);
  EXPECT_EQ(fault_of([] { Network(2, Edges{{Node{0}, Node{1}, 1, -1}}); }), Fault::bad_input);
  EXPECT_EQ(fault_of([] { Network(max_nodes + 1, Edges{}); }), Fault::too_large);
}

TEST(Errors, MalformedDrawings) {
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  EXPECT_EQ(fault_of([] { Drawing(Points{{0, nan}}); }), Fault::bad_input);
  EXPECT_EQ(fault_of([] {
              Drawing(Points(2), std::vector<std::uint32_t>{0, 2}, Points(1));
            }),
            Fault::bad_input);
  EXPECT_EQ(fault_of([] { PreparedNetwork(short_path(), Drawing(Points(2))); }), Fault::bad_input);
}

TEST(Errors, BadTerminalsLeaveTheWorkspaceUsable) {
  Workspace workspace{PreparedNetwork(short_path())};
  const auto fault = [&](const Terminals& terminals) {
    return fault_of([&] { workspace.solve(terminals); });
  };
  EXPECT_EQ(fault({{}, {Node{2}}}), Fault::bad_input);
  EXPECT_EQ(fault({{Node{0}}, {}}), Fault::bad_input);
  EXPECT_EQ(fault({{Node{0}}, {Node{3}}}), Fault::bad_input);
  EXPECT_EQ(fault({{Node{0}, Node{2}}, {Node{2}}}), Fault::bad_input);
  EXPECT_EQ(fault({{Node{0}}, {Node{1}}}), Fault::unbounded);
  EXPECT_EQ(workspace.solve({{Node{0}}, {Node{2}}}).value, 7);
}

TEST(Errors, MalformedSolverChoices) {
  for (const char* choice : {"", "fastest", "auto:colour=red", "pseudoflow:budget=1", "auto:budget",
                             "auto:budget=-1", "auto:budget=99999999999999999999"}) {
    EXPECT_EQ(fault_of([&] { check_solver_choice(choice); }), Fault::bad_usage) << choice;
  }
}

TEST(Drawings, NeighboursAcrossTheAntimeridianAreUnwrapped) {
  const Drawing fiji(Points{{179.5, -17}, {-179.5, -17}}, {}, {}, Coordinates::longitude_latitude);
  EXPECT_EQ(fiji.unwrapped(fiji.position(Node{0})).x, 179.5);
  EXPECT_EQ(fiji.unwrapped(fiji.position(Node{1})).x, 180.5);
}

TEST(Drawings, ExtremeCoordinatesDoNotChangeTheAnswer) {
  constexpr double huge = std::numeric_limits<double>::max();
  const Network network = tube(3, 2).network();
  const Points points = {{huge, -huge}, {-huge, huge}, {0, 0}, {0, 0}, {1e-300, 0}, {huge, huge}};
  for (const auto coordinates : {Coordinates::cartesian, Coordinates::longitude_latitude}) {
    const PreparedNetwork prepared(network, Drawing(points, {}, {}, coordinates));
    EXPECT_EQ(solve(prepared, {{Node{0}}, {Node{5}}}).value, 4);
  }
}

TEST(Depth, AChainOfAMillionNodesReducesToAFew) {
  constexpr std::uint32_t length = 1'000'000;
  const Solution solution =
      Workspace(tube(1, length)).solve({{Node{1}}, {Node{length - 2}}}, {"auto:core=inner"});
  EXPECT_EQ(solution.value, 2);
  EXPECT_EQ(solution.flow.size(), length - 3);
  EXPECT_LT(solution.stat("reduced_nodes"), 100);
}

TEST(Depth, ALongNetworkThatDoesNotReduceNeedsNoDeepStack) {
  constexpr std::uint32_t length = 100'000;
  Workspace workspace(tube(3, length));
  for (const char* solver : {"auto", "downhill", "pseudoflow"}) {
    EXPECT_EQ(workspace.solve({{Node{0}}, {Node{3 * length - 1}}}, {solver}).value, 6) << solver;
  }
}

TEST(Work, ABottleneckAtOneTerminalIsFoundWithoutReadingTheRest) {
  const Solution solution = solve(tube(4, 10'000), {{Node{0}}, {Node{41}}});
  EXPECT_EQ(solution.solver, "guided");
  EXPECT_LT(solution.stat("scans"), 2000);
}

TEST(Work, WideTerminalsTakeFewPathsUnlessThePathsAreThin) {
  constexpr std::uint32_t width = 40;
  constexpr std::uint32_t length = 50;
  Terminals ends;
  for (std::uint32_t rail = 0; rail < width; ++rail) {
    ends.sources.push_back(Node{rail});
    ends.sinks.push_back(Node{width * length - 1 - rail});
  }
  const PreparedNetwork even = tube(width, length);
  const Solution few = solve(even, ends, {"downhill"});
  EXPECT_EQ(few.value, 2 * width);
  EXPECT_EQ(few.solver, "downhill");
  EXPECT_EQ(few.stat("downhill_flow"), few.value);

  Dice dice(1);
  Edges edges;
  for (const Edge edge : even.network().edges()) {
    const Dart dart = forward_dart(edge);
    edges.push_back({even.network().tail(dart), even.network().head(dart),
                     static_cast<Capacity>(1 + dice.below(100'000))});
  }
  const Solution thin =
      solve(PreparedNetwork(Network(even.network().node_count(), edges)), ends, {"downhill"});
  EXPECT_EQ(thin.solver, "downhill+pseudoflow");
  EXPECT_LT(thin.stat("augmentations"), width);
  EXPECT_EQ(thin.stat("downhill_flow") + thin.stat("pseudoflow_flow"), thin.value);
}

// Between two areas of a grid, the first paths are fat and say little of the rest.
TEST(Work, CapacitiesThatAllDifferEndTheSearchAfterItsFirstPaths) {
  constexpr std::uint32_t side = 90;
  Dice dice(1);
  const auto capacity = [&] { return static_cast<Capacity>(1 + dice.below(100'000)); };
  Edges edges;
  Terminals areas;
  for (std::uint32_t node = 0; node < side * side; ++node) {
    const std::uint32_t x = node % side;
    const std::uint32_t y = node / side;
    if (x + 1 < side) edges.push_back({Node{node}, Node{node + 1}, capacity(), capacity()});
    if (y + 1 < side) edges.push_back({Node{node}, Node{node + side}, capacity(), capacity()});
    if (y / 12 == 1 && x / 12 == 1) areas.sources.push_back(Node{node});
    if (y / 12 == 3 && x / 12 == 5) areas.sinks.push_back(Node{node});
  }
  const Solution solution = solve(PreparedNetwork(Network(std::size_t{side} * side, edges)), areas);
  EXPECT_EQ(solution.solver, "downhill+pseudoflow");
  EXPECT_LT(solution.stat("augmentations"), 10);
}

TEST(Work, APlaneNetworkGoesToHassinUnlessItsKernelIsSmall) {
  constexpr std::uint32_t side = 30;
  const auto solvers_for = [&](std::uint32_t columns_for_a_cross_street) {
    Edges edges;
    Points points;
    Terminals sides;
    for (std::uint32_t node = 0; node < side * side; ++node) {
      const std::uint32_t x = node % side;
      const std::uint32_t y = node / side;
      points.push_back({1.0 * x, 1.0 * y});
      if (x > 0) edges.push_back({Node{node - 1}, Node{node}, 2, 2});
      if (y > 0 && x % columns_for_a_cross_street == 0)
        edges.push_back({Node{node - side}, Node{node}, 1, 1});
      if (x == 0) sides.sources.push_back(Node{node});
      if (x == side - 1) sides.sinks.push_back(Node{node});
    }
    const PreparedNetwork prepared(Network(points.size(), edges), Drawing(points));
    return solve(prepared, sides).solver + " " + Workspace(prepared).solve(sides).solver;
  };
  EXPECT_EQ(solvers_for(1), "hassin hassin");
  EXPECT_EQ(solvers_for(10), "hassin downhill");
}

// The first paths are wide, and each later one takes a unit along the same long road.
TEST(Work, ARoundEndsEvenIfNoScanIsInVain) {
  constexpr std::uint32_t count = 1000;
  Edges edges(10, {Node{0}, Node{count}, 1'000'000});
  for (std::uint32_t node = 1; node < count; ++node) {
    edges.push_back({Node{0}, Node{1}, 1});
    edges.push_back({Node{node}, Node{node + 1}, 100'000'000});
  }
  const Solution solution = solve(PreparedNetwork(Network(count + 1, edges)),
                                  {{Node{0}}, {Node{count}}}, {"downhill:rounds=1"});
  EXPECT_EQ(solution.value, 10'000'000 + count - 1);
  EXPECT_LT(solution.stat("scans"), 20 * count);
}

// Half of Cherkassky and Goldberg's AK network: a path with nested shortcuts of one unit.
TEST(Work, ExactLabelsKeepPseudoflowFromClimbingQuadratically) {
  constexpr std::uint32_t batch = 2000;
  constexpr std::uint32_t last = 2 * batch + 1;
  Edges edges;
  for (std::uint32_t i = 0; i < last; ++i) edges.push_back({Node{i}, Node{i + 1}, batch});
  for (std::uint32_t i = 0; i < batch; ++i) edges.push_back({Node{i}, Node{last - i}, 1});
  const Solution solution = solve(PreparedNetwork(Network(last + 1, edges)),
                                  {{Node{0}}, {Node{last}}}, {"pseudoflow:core=inner"});
  EXPECT_EQ(solution.value, batch + 1);
  EXPECT_GT(solution.stat("labellings"), 1);
  EXPECT_LT(solution.stat("relabels"), 100 * batch);
}

TEST(Work, APollThatThrowsEndsTheTunedSolvers) {
  struct Stop {};
  Workspace workspace(tube(4, 1000));
  const Terminals ends{{Node{0}, Node{1}, Node{2}}, {Node{3999}, Node{3998}, Node{3997}}};
  for (const char* solver : {"guided", "downhill", "pseudoflow"}) {
    EXPECT_THROW(workspace.solve(ends, {.solver = solver, .poll = [] { throw Stop{}; }}), Stop);
    EXPECT_EQ(workspace.solve(ends, {solver}).value, 8);
  }
}

TEST(Threads, ShareOnePreparedNetwork) {
  const PreparedNetwork prepared = tube(4, 500);
  std::array<Solution, 4> solutions;
  {
    std::vector<std::jthread> threads;
    threads.reserve(solutions.size());
    for (Solution& solution : solutions) {
      threads.emplace_back([&] { solution = solve(prepared, {{Node{0}}, {Node{1999}}}); });
    }
  }
  for (const Solution& solution : solutions) {
    EXPECT_EQ(solution.value, 7);
    EXPECT_TRUE(solution.flow == solutions.front().flow);
  }
}

}  // namespace
}  // namespace planar::test
