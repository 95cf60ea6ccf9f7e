#include "questions/critical/together.hpp"

#include <algorithm>

#include "questions/shared/time_limit.hpp"
#include "stopwatch.hpp"

namespace planarflow {

namespace {

/// Nothing where the ranking's losses may be too small.
std::optional<planar::JointClosure> worst_single_road(const JointRanking& joint) {
  if (joint.may_clash) return std::nullopt;
  const Dataset& dataset = joint.ranking.answer.dataset;
  planar::JointClosure worst{.value = joint.ranking.answer.solution.value};
  if (joint.ranking.critical.empty()) return worst;
  const RankedRoad& first = joint.ranking.critical.front();
  const auto road =
      std::ranges::find(joint.roads, dataset.id(first.edges.front()),
                        [&](const std::vector<Edge>& edges) { return dataset.id(edges.front()); });
  if (road == joint.roads.end()) return std::nullopt;
  return planar::JointClosure{{static_cast<std::uint32_t>(road - joint.roads.begin())},
                              worst.value - first.loss};
}

}  // namespace

Edge JointRanking::chief_edge(std::uint32_t road) const {
  const std::vector<Edge>& edges = roads[road];
  const auto span = std::ranges::find_if(
      edges, [&](Edge edge) { return ranking.answer.dataset.level(edge) != 0; });
  return span != edges.end() ? *span : edges[edges.size() / 2];
}

JointRanking close_together(Ranking ranking, const planar::Problem& problem,
                            const Candidates& candidates, const Arguments& arguments,
                            const Run& run) {
  const planar::Stopwatch stopwatch;
  JointRanking joint{std::move(ranking)};
  const Dataset& dataset = joint.ranking.answer.dataset;
  joint.roads = candidates.open_in(dataset);
  // Of the ways that follow each other on one street, people know the bridge.
  std::stable_partition(joint.roads.begin(), joint.roads.end(), [&](const std::vector<Edge>& road) {
    return dataset.level(road.front()) != 0;
  });
  joint.may_clash = problem.rules_may_clash();
  joint.worst = worst_closures(problem, joint.roads,
                               {.most_roads = arguments.whole<std::size_t>("together"),
                                .limits = search_limits(arguments, run, "closing roads together"),
                                .worst_single = worst_single_road(joint)});
  if (!std::ranges::all_of(joint.worst.curve, &planar::JointClosure::is_worst)) {
    joint.ranking.answer.warnings.emplace_back(
        "the time limit ended the search, so other closures may leave less than those found, down "
        "to "
        "the bound. Allow more with --time-limit");
  }
  joint.seconds = stopwatch.seconds();
  return joint;
}

}  // namespace planarflow
