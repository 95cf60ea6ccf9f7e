#include "closure_contest.hpp"

#include <algorithm>

#include "lab/queries.hpp"
#include "made_up_projects.hpp"
#include "outside_peer.hpp"
#include "planarflow/lab.hpp"
#include "questions/shared/roads.hpp"
#include "whole_run.hpp"

namespace planarflow::bench {
namespace {

using Roads = std::vector<std::vector<Edge>>;

planar::Problem problem_between(const Dataset& dataset, const planar::Terminals& terminals) {
  return {dataset.prepared, {{{terminals.sources}}, {{terminals.sinks}}}, dataset.turns};
}

/// Arcs as [tail, head, capacity, road], from the source 0 to the sink 1. A turn has no capacity or
/// road, which is -1. Under turn rules each dart has two vertices of its own.
std::string arcs_as_json(const planar::Problem& problem, const Roads& roads) {
  const planar::Network& network = problem.prepared.network();
  IdVector<Node, std::size_t> vertex;
  for (const Node node : network.nodes()) vertex.push_back(2 + index_of(node));
  for (const Node node : problem.terminals.sources.front().nodes) vertex[node] = 0;
  for (const Node node : problem.terminals.sinks.front().nodes) vertex[node] = 1;
  const auto is_needed = [&](Dart dart) {
    return network.capacity(dart) > 0 && vertex[network.head(dart)] != 0 &&
           vertex[network.tail(dart)] != 1;
  };
  const auto end_of = [&](Dart dart, Node node, std::size_t which) {
    return problem.turns.empty() || vertex[node] < 2 ? vertex[node]
                                                     : 2 + 2 * std::size_t{index_of(dart)} + which;
  };
  std::vector<std::string> arcs;
  const auto add = [&](Dart dart, std::size_t road) {
    if (!is_needed(dart)) return;
    const Node node = network.head(dart);
    arcs.push_back(fmt::format("[{},{},{},{}]", end_of(dart, network.tail(dart), 0),
                               end_of(dart, node, 1), network.capacity(dart), road));
    for (const Dart on : network.darts_from(node)) {
      if (!problem.turns.empty() && is_needed(on) && problem.turns.allows(dart, on))
        arcs.push_back(fmt::format("[{},{},-1,-1]", end_of(dart, node, 1), end_of(on, node, 0)));
    }
  };
  for (std::size_t road = 0; road < roads.size(); ++road) {
    for (const Edge edge : roads[road]) {
      for (const Dart dart : {forward_dart(edge), backward_dart(edge)}) add(dart, road);
    }
  }
  return fmt::format("[{}]", fmt::join(arcs, ","));
}

/// Our time is for the whole curve, and the peer's for its last point alone.
void race_woods_program(const ClosureContest& contest, const std::string& work,
                        const planar::Problem& problem, const Roads& roads, std::size_t closures) {
  constexpr double target = 100;
  constexpr double seconds_to_build = 120;
  planar::JointClosure ours;
  const double seconds = quickest(contest.options.repeats, [&] {
    planar::Problem unprepared = problem;
    unprepared.prepared =
        planar::PreparedNetwork(problem.prepared.network(), problem.prepared.drawing());
    ours = worst_closures(unprepared, roads, {closures}).curve.back();
  });
  const std::string row = fmt::format("{}, leaving {}", work, ours.value);
  if (contest.options.peers.empty()) return Table::add(row, seconds);
  const double limit = std::max(10.0, contest.options.cutoff * target * seconds);
  const std::optional<PeerResult> peer =
      answer_of_program("HiGHS",
                        fmt::format("'{}' '{}' {} {}", PLANARFLOW_PYTHON,
                                    PLANARFLOW_CLOSURE_PEER_SCRIPT, closures, limit),
                        arcs_as_json(problem, roads), limit + seconds_to_build);
  const bool has_ended = peer && peer->value >= 0;
  if (has_ended && peer->value != ours.value) fail("{}: the peer has {}", row, peer->value);
  contest.table.add(row, target, has_ended ? "HiGHS" : "HiGHS, stopped",
                    has_ended ? peer->seconds : limit, seconds);
}

void time_projects(const ClosureContest& contest, const std::string& work, planar::Problem problem,
                   const Roads& roads) {
  constexpr std::size_t count = 200;
  const planar::PreparedNetwork prepared = problem.prepared;
  const MadeUpProjects offer(
      prepared.network(), count, contest.seed, [&](const planar::Network& network) {
        problem.prepared = planar::PreparedNetwork(network);
        Roads binding;
        for (const Dart dart : solve(problem).solution.cut) {
          binding.push_back(*std::ranges::find_if(roads, [&](const auto& road) {
            return std::ranges::count(road, edge_of(dart)) > 0;
          }));
        }
        return binding;
      });
  problem.prepared = prepared;
  for (const double limit : {1, 20}) {
    planar::FlowUpgrade found;
    const double seconds =
        quickest(1, [&] { found = best_projects(problem, offer.projects, offer.budget, {limit}); });
    Table::add(fmt::format("{}, within {} s: from {} to {}, bound {}, {} points{}", work, limit,
                           found.frontier.front().value, found.frontier.back().value, found.bound,
                           found.frontier.size(), found.has_whole_frontier ? ", all proved" : ""),
               seconds);
    if (found.has_whole_frontier) break;
  }
}

}  // namespace

void ClosureContest::measure_roads(const std::string& name, const Dataset& dataset) const {
  const Roads roads = open_roads(dataset);
  for (const QueryKind kind : {QueryKind::two_areas, QueryKind::side_to_side}) {
    const auto problem = [&] {
      return problem_between(dataset, draw_queries(dataset, kind, 1, seed).terminals.at(0));
    };
    for (const std::size_t closures : {2, 5, 10}) {
      const std::string work = fmt::format("{}, {}, worst {}", name, name_of(kind), closures);
      if (is_wanted(work)) race_woods_program(*this, work, problem(), roads, closures);
      if (dataset.turns.empty() || !is_wanted(work + " without turn rules")) continue;
      race_woods_program(*this, work + " without turn rules",
                         {dataset.prepared, problem().terminals}, roads, closures);
    }
    if (const std::string work = name + ", 200 projects";
        kind == QueryKind::two_areas && is_wanted(work))
      time_projects(*this, work, problem(), roads);
  }
}

void ClosureContest::measure_dual() const {
  using Method = planar::Interdiction::Method;
  for (const auto& [size, nodes] : {std::pair("10k", 10'000U), std::pair("250k", 250'000U)}) {
    const std::string work = fmt::format("Plane grid, {}, worst 10 in the dual", size);
    if (!is_wanted(work)) continue;
    const Dataset grid = generate({"squaregrid", nodes});
    const Roads roads = open_roads(grid);
    std::vector<Capacity> values;
    const auto time = [&](Method method, int repeats) {
      return quickest(repeats, [&] {
        values.push_back(
            worst_closures(problem_between(grid, grid.default_terminals), roads, {10, {60}, method})
                .curve.back()
                .value);
      });
    };
    const double in_the_dual = time(Method::planar_dual, options.repeats);
    const double by_branching = time(Method::branching, 1);
    if (by_branching < 60 && values.front() != values.back())
      fail("{}: the two methods differ", work);
    table.add(work, 1, by_branching < 60 ? "our branching" : "our branching, stopped", by_branching,
              in_the_dual);
  }
}

}  // namespace planarflow::bench
