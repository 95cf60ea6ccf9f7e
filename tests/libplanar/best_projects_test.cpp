#include <algorithm>
#include <map>

#include <gtest/gtest.h>

#include "libplanar/fault_of.hpp"
#include "libplanar/street_grid.hpp"
#include "libplanar/trip_oracles.hpp"
#include "libplanar/turn_oracles.hpp"
#include "planar/resilience.hpp"

namespace planar::test {
namespace {

using Positions = std::vector<std::uint32_t>;

/// They overlap, open closed darts, and now and then narrow something. With `may_share` they also
/// limit nodes and make contraflows.
std::vector<Project> random_projects(const Network& network, std::size_t count, Capacity step,
                                     bool may_share, Dice& dice) {
  std::vector<Project> projects(count);
  for (Project& project : projects) {
    project.cost = static_cast<std::int64_t>(dice.below(9));
    for (auto changes = 1 + dice.below(4); changes-- > 0;) {
      const auto dart = id_at<Dart>(dice.below(network.dart_count()));
      const Capacity more = step * static_cast<Capacity>(dice.below(6));
      if (may_share && dice.one_in(5)) {
        project.contraflow.push_back(edge_of(dart));
      } else if (may_share && dice.one_in(5)) {
        project.nodes.push_back({network.head(dart), more});
      } else {
        const bool may_narrow = dice.one_in(5) || network.capacity(dart) == unlimited;
        project.darts.push_back({dart, more + (may_narrow ? 0 : network.capacity(dart))});
      }
    }
  }
  return projects;
}

/// As the header of `Project` words it.
void build(const std::vector<Project>& projects, const Positions& built, Network& network,
           std::vector<NodeLimit>& limits, std::vector<Edge>& contraflow) {
  std::map<Dart, Capacity> darts;
  std::map<Node, Capacity> nodes;
  for (const std::uint32_t position : built) {
    const Project& project = projects[position];
    for (const auto [dart, capacity] : project.darts) darts[dart] = std::max(darts[dart], capacity);
    for (const auto [node, capacity] : project.nodes) nodes[node] = std::max(nodes[node], capacity);
    for (const Edge edge : project.contraflow) {
      if (std::ranges::count(contraflow, edge) == 0) contraflow.push_back(edge);
    }
  }
  for (const auto& [dart, capacity] : darts) network = network.with_changes({{{dart, capacity}}});
  for (const auto [node, capacity] : std::exchange(limits, {})) nodes.emplace(node, capacity);
  for (const auto& [node, capacity] : nodes) limits.push_back({node, capacity});
}

double value_with(Problem problem, const std::vector<Project>& projects, const Positions& built) {
  Network network = problem.prepared.network();
  build(projects, built, network, problem.terminals.node_limits, problem.contraflow);
  problem.prepared = PreparedNetwork(network);
  return static_cast<double>(solve(problem).solution.value);
}

double value_with(TripProblem problem, const std::vector<Project>& projects,
                  const Positions& built) {
  build(projects, built, problem.network, problem.node_limits, problem.contraflow);
  return pairs_without_route(problem).empty() ? multiplier_by_program(problem) : 0;
}

/// The value at each cost at which it rises.
template <class AnyProblem>
std::map<std::int64_t, double> frontier_by_trying_all_sets(const AnyProblem& problem,
                                                           const std::vector<Project>& projects,
                                                           std::int64_t budget) {
  std::map<std::int64_t, double> best;
  for (std::uint32_t bits = 0; bits < 1U << projects.size(); ++bits) {
    Positions built;
    std::int64_t cost = 0;
    for (std::uint32_t position = 0; position < projects.size(); ++position) {
      if ((bits >> position & 1U) == 0) continue;
      built.push_back(position);
      cost += projects[position].cost;
    }
    if (cost <= budget) best[cost] = std::max(best[cost], value_with(problem, projects, built));
  }
  double highest = -1;
  std::erase_if(best, [&](const auto& point) {
    return point.second <= (1 + 1e-7) * std::exchange(highest, std::max(highest, point.second));
  });
  return best;
}

void expect_frontier(const Problem& problem, const std::vector<Project>& projects,
                     std::int64_t budget) {
  const FlowUpgrade found = best_projects(problem, projects, budget);
  std::map<std::int64_t, double> frontier;
  for (const auto& [built, cost, value] : found.frontier) {
    frontier[cost] = static_cast<double>(value);
    EXPECT_EQ(value_with(problem, projects, built), frontier[cost]);
    EXPECT_EQ(solve(with_projects(problem, projects, built)).solution.value, value);
  }
  EXPECT_EQ(frontier, frontier_by_trying_all_sets(problem, projects, budget));
  EXPECT_EQ(found.bound, found.frontier.back().value);
  EXPECT_TRUE(found.is_best && found.is_cheapest && found.has_whole_frontier);
}

TEST(BestProjects, AgreeWithTryingAllSetsForOneFlow) {
  for (std::uint64_t seed = 0; seed < cases(500); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const auto capacities = static_cast<Capacities>(seed % 3);
    const PreparedNetwork prepared =
        random_network(Requirement::any_network, 3 + dice.below(6), capacities, dice);
    const Network& network = prepared.network();
    if (network.edge_count() == 0) continue;
    const Terminals terminals = random_terminals(network, dice);
    Problem problem{prepared, {{{terminals.sources}}, {{terminals.sinks}}}};
    if (dice.one_in(2)) {
      problem.turns = random_turns(network, dice);
    } else {
      problem.terminals.node_limits = {{id_at<Node>(dice.below(network.node_count())), 1}};
      if (dice.one_in(4)) problem.terminals.sources[0].limit = 9;
    }
    const std::vector<Project> projects = random_projects(
        network, 7, capacities == Capacities::varied ? 99'991 : 1, problem.turns.empty(), dice);
    const auto budget = static_cast<std::int64_t>(dice.below(25));
    if (!fault_of([&] { frontier_by_trying_all_sets(problem, projects, budget); }))
      expect_frontier(problem, projects, budget);
  }
}

TEST(BestProjects, AgreeWithTryingAllSetsWhereManyGainOnlyTogether) {
  for (std::uint64_t seed = 0; seed < cases(25); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Problem problem{street_grid(3, dice), {{{{Node{0}, Node{3}}}}, {{{Node{5}, Node{8}}}}}};
    std::vector<Project> projects;
    for (const Edge edge : problem.prepared.network().edges()) {
      const auto capacity = static_cast<Capacity>(5 + dice.below(9));
      projects.push_back(
          {static_cast<std::int64_t>(1 + dice.below(9)), {{forward_dart(edge), capacity}}});
    }
    expect_frontier(problem, projects, 25);
  }
}

TEST(BestProjects, AgreeWithTryingAllSetsForATripTable) {
  std::size_t gains = 0;
  // Under the first seed, rounding lets a set without a route pass its own bound.
  for (std::uint64_t seed = 288; seed < 288 + cases(120); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    TripProblem problem = random_trip_problem(dice);
    std::vector<std::uint32_t> without_route = pairs_without_route(problem);
    for (; !without_route.empty() && seed % 4 > 0; without_route.pop_back())
      problem.pairs.erase(problem.pairs.begin() + without_route.back());
    if (problem.network.edge_count() == 0) continue;
    const std::vector<Project> projects = random_projects(problem.network, 5, 300, true, dice);
    const auto truth = frontier_by_trying_all_sets(problem, projects, 14);
    const TripUpgrade found = best_projects(problem, projects, 14);
    const auto [cost, best] = *truth.rbegin();
    const Programme<Bounds>& chosen = found.frontier.back();
    EXPECT_TRUE(found.is_best && found.is_cheapest);
    EXPECT_GE(found.bound, best * (1 - 1e-9));
    EXPECT_LE(found.bound, best * 1.0011 + 2e-9);
    EXPECT_LE(chosen.cost, cost);
    EXPECT_GE(value_with(problem, projects, chosen.projects), best * 0.998);
    EXPECT_GE(value_with(problem, projects, chosen.projects), chosen.value.at_least * (1 - 1e-9));
    gains += found.frontier.size() > 1 ? 1 : 0;
  }
  EXPECT_GT(gains, cases(15));
}

TEST(BestProjects, KeepTheirBoundWithoutTime) {
  const std::vector<EdgeSpec> edges{{Node{0}, Node{1}, 6}, {Node{1}, Node{2}, 6}};
  const Problem problem{PreparedNetwork({3, edges}), {{{{Node{0}}}}, {{{Node{2}}}}}};
  const std::vector<Project> projects{{5, {{Dart{0}, 20}}}, {5, {{Dart{2}, 20}}}};
  const FlowUpgrade hasty = best_projects(problem, projects, 10, {.seconds = 0});
  EXPECT_FALSE(hasty.is_best);
  EXPECT_EQ(hasty.frontier.back().value, 6);
  EXPECT_EQ(hasty.bound, 20);
  EXPECT_EQ(best_projects(problem, projects, 10).frontier.back().projects, (Positions{0, 1}));
}

TEST(BestProjects, RefuseWhatDoesNotFit) {
  const std::vector<EdgeSpec> edges{{Node{0}, Node{1}, 6}};
  const Problem problem{PreparedNetwork({2, edges}), {{{{Node{0}}}}, {{{Node{1}}}}}};
  const auto fault = [&](const Project& project, std::int64_t budget) {
    return fault_of([&] { best_projects(problem, {&project, 1}, budget); });
  };
  EXPECT_EQ(fault({-1, {{Dart{0}, 9}}}, 1), Fault::bad_input);
  EXPECT_EQ(fault({1, {{Dart{2}, 9}}}, 1), Fault::bad_input);
  EXPECT_EQ(fault({1, {{Dart{0}, 9}}}, -1), Fault::bad_input);
  EXPECT_EQ(fault({1, {{Dart{0}, unlimited}}}, 1), Fault::unbounded);
  EXPECT_EQ(fault({2, {{Dart{0}, unlimited}}}, 1), std::nullopt);
}

}  // namespace
}  // namespace planar::test
