#include "questions/critical/ranking.hpp"

#include <unordered_map>

#include "planar/what_if.hpp"
#include "questions/critical/joint_widening.hpp"
#include "stopwatch.hpp"

namespace planarflow {

namespace {

/// The roads that these edges are part of, in the order of their first mention.
std::vector<RankedRoad> roads_of(const Dataset& dataset, std::span<const Edge> edges) {
  std::unordered_map<std::string_view, std::size_t> road_with_id;
  for (const Edge edge : edges) road_with_id.try_emplace(dataset.id(edge), road_with_id.size());
  std::vector<RankedRoad> roads(road_with_id.size());
  for (const Edge edge : dataset.network().edges()) {
    const auto road = road_with_id.find(dataset.id(edge));
    if (road != road_with_id.end()) roads[road->second].edges.push_back(edge);
  }
  return roads;
}

std::vector<Dart> darts_of(const RankedRoad& road) {
  std::vector<Dart> darts;
  for (const Edge edge : road.edges)
    darts.insert(darts.end(), {forward_dart(edge), backward_dart(edge)});
  return darts;
}

}  // namespace

Ranking rank_roads(SolvedQuestion& solved, const Candidates& candidates, const Run& run) {
  const Dataset& dataset = run.dataset;
  const planar::Stopwatch stopwatch;

  std::vector<Edge> with_flow;  // No other road can matter alone.
  for (const planar::DartFlow& flow : solved.answer.solution.flow)
    with_flow.push_back(edge_of(flow.dart));
  std::vector<RankedRoad> roads = roads_of(dataset, with_flow);
  std::vector<std::vector<Dart>> darts;
  std::ranges::transform(roads, std::back_inserter(darts), darts_of);
  const std::vector<planar::Importance> ranks =
      importance(solved.problem, solved.solved, darts, run.progress_of("ranking roads"));

  Ranking ranking{.answer = std::move(solved.answer), .among = candidates.words()};
  const planar::Problem& problem = solved.problem;
  if (problem.rules_may_clash()) {
    ranking.answer.warnings.emplace_back(
        "turn rules can clash with a junction's limit or a contraflow once a road changes. Its "
        "loss may then be greater, and its gain smaller; `solve` with that change warns if so");
  }
  for (std::size_t i = 0; i < roads.size(); ++i) {
    roads[i].loss = ranks[i].loss;
    roads[i].gain = ranks[i].gain;
    if (roads[i].loss > 0 && candidates.include(roads[i].edges))
      ranking.critical.push_back(roads[i]);
    if (roads[i].gain > 0) ranking.widen.push_back(roads[i]);
  }
  std::ranges::sort(ranking.critical, {}, [](const RankedRoad& road) {
    return std::pair(-road.loss, road.edges.front());
  });
  std::ranges::sort(ranking.widen, {}, [](const RankedRoad& road) {
    return std::pair(-road.gain, road.edges.front());
  });
  if (ranking.widen.empty()) {
    const JointWidening joint =
        joint_widening(dataset, problem, solved.solved, run.progress_of("widening together"));
    ranking.widen_together = roads_of(dataset, joint.edges);
    for (RankedRoad& road : ranking.widen_together) road.gain = joint.gain;
  }
  ranking.seconds = stopwatch.seconds();
  return ranking;
}

Ranking critical(const Dataset& dataset, const Question& question) {
  Run run(dataset, question.progress);
  SolvedQuestion solved = solve_question(question, run);
  return rank_roads(solved, {}, run);
}

}  // namespace planarflow
