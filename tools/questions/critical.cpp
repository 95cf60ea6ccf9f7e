#include <unordered_map>

#include "planar/what_if.hpp"
#include "questions/solved_question.hpp"
#include "stopwatch.hpp"

namespace planarflow {

Ranking critical(const Dataset& dataset, const Question& question) {
  SolvedQuestion solved = solve_question(dataset, question);
  const planar::Stopwatch stopwatch;

  // Only a road with flow can matter.
  std::unordered_map<std::string_view, std::size_t> road_with_id;
  for (const planar::DartFlow& flow : solved.answer.solution.flow) {
    road_with_id.try_emplace(dataset.id(edge_of(flow.dart)), road_with_id.size());
  }
  std::vector<RankedRoad> roads(road_with_id.size());
  std::vector<std::vector<Dart>> darts(roads.size());
  for (const Edge edge : dataset.network().edges()) {
    const auto road = road_with_id.find(dataset.id(edge));
    if (road == road_with_id.end()) continue;
    roads[road->second].edges.push_back(edge);
    darts[road->second].insert(darts[road->second].end(),
                               {forward_dart(edge), backward_dart(edge)});
  }
  const std::vector<planar::Importance> ranks = importance(
      solved.problem, solved.solved, darts, progress_of(question.progress, "ranking roads"));

  Ranking ranking{std::move(solved.answer)};
  const planar::Problem& problem = solved.problem;
  if (!problem.turns.empty() &&
      !(problem.contraflow.empty() && problem.terminals.node_limits.empty())) {
    ranking.answer.warnings.emplace_back(
        "turn rules can clash with a junction's limit or a contraflow once a road changes. Its "
        "loss may then be greater, and its gain smaller; `solve` with that change warns if so");
  }
  for (std::size_t i = 0; i < roads.size(); ++i) {
    roads[i].loss = ranks[i].loss;
    roads[i].gain = ranks[i].gain;
    if (roads[i].loss > 0) ranking.critical.push_back(roads[i]);
    if (roads[i].gain > 0) ranking.widen.push_back(roads[i]);
  }
  std::ranges::sort(ranking.critical, {}, [](const RankedRoad& road) {
    return std::pair(-road.loss, road.edges.front());
  });
  std::ranges::sort(ranking.widen, {}, [](const RankedRoad& road) {
    return std::pair(-road.gain, road.edges.front());
  });
  ranking.seconds = stopwatch.seconds();
  return ranking;
}

}  // namespace planarflow
