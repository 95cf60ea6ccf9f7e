#include <algorithm>
#include <atomic>

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>

#include "flow/merged_residuals.hpp"
#include "model/posed_problem.hpp"
#include "model/turn_workspace.hpp"
#include "planar/what_if.hpp"

namespace planar {
namespace {

using Road = std::vector<Dart>;

/// Calls `rank(i)` for each road on all cores, and `progress` on the caller's thread.
template <class Rank>
std::vector<Importance> rank_all(std::size_t count, const std::function<void(double)>& progress,
                                 Rank rank) {
  constexpr std::size_t rounds = 50;
  std::vector<Importance> results(count);
  for (std::size_t round = 0; round < rounds; ++round) {
    tbb::parallel_for(round, std::max(round, count), rounds,
                      [&](std::size_t i) { results[i] = rank(i); });
    if (progress) progress(static_cast<double>(round + 1) / rounds);
  }
  return results;
}

bool meets(const Road& road, const std::vector<Dart>& ascending) {
  return std::ranges::any_of(
      road, [&](Dart dart) { return std::ranges::binary_search(ascending, dart); });
}

std::vector<CapacityChange> setting(const Network& network, const Road& road, Capacity capacity) {
  std::vector<CapacityChange> changes;
  for (const Dart dart : road) {
    if (network.capacity(dart) > 0) changes.push_back({dart, capacity});
  }
  return changes;
}

/// Ranks roads one at a time, on any number of threads, each with a repair of its own.
template <class Repair>
class Ranker {
 public:
  Ranker(const Network& network, const Solution& solution, std::span<const Road> roads,
         Repair repair)
      : network_(network),
        value_(solution.value),
        roads_(roads),
        road_of_(network.dart_count(), no_road),
        avoidable_(roads.size()),
        near_sources_(repair.cut(solution.flow, CutSide::source)),
        near_sinks_(repair.cut(solution.flow, CutSide::sink)),
        repairs_(std::move(repair)) {
    for (std::size_t i = 0; i < roads.size(); ++i) {
      for (const Dart dart : roads[i]) road_of_.at(index_of(dart)) = i;
    }
  }

  std::vector<Importance> run(const std::function<void(double)>& progress) {
    return rank_all(roads_.size(), progress,
                    [&](std::size_t i) { return rank(i, repairs_.local()); });
  }

 private:
  static constexpr std::size_t no_road = SIZE_MAX;

  Importance rank(std::size_t i, Repair& repair) {
    const Road& road = roads_[i];
    if (avoidable_[i] || !carries_flow(road, repair)) return {};
    Importance result{.loss = value_ - repair.change(setting(network_, road, 0))};
    if (result.loss == 0) note_avoided_roads(repair);
    repair.undo();
    if (meets(road, near_sources_) && meets(road, near_sinks_)) {
      const Capacity widened = repair.change(setting(network_, road, unlimited));
      result.gain = widened == unlimited ? unlimited : widened - value_;
      repair.undo();
    }
    return result;
  }

  static bool carries_flow(const Road& road, const Repair& repair) {
    return std::ranges::any_of(road, [&](Dart dart) { return repair.graph().flow(dart) > 0; });
  }

  /// A road that some maximum flow avoids has no loss, and no gain, as it is in no minimum cut.
  /// A detour around one road avoids many.
  void note_avoided_roads(const Repair& repair) {
    repair.for_each_emptied([&](Dart dart) {
      const std::size_t i = road_of_[index_of(dart)];
      if (i != no_road && !avoidable_[i] && !carries_flow(roads_[i], repair)) avoidable_[i] = true;
    });
  }

  const Network& network_;
  Capacity value_;
  std::span<const Road> roads_;
  std::vector<std::size_t> road_of_;  ///< By dart; any one, where roads overlap.
  std::vector<std::atomic<bool>> avoidable_;
  std::vector<Dart> near_sources_;
  std::vector<Dart> near_sinks_;
  tbb::enumerable_thread_specific<Repair> repairs_;
};

Capacity value_afresh(Problem problem, std::span<const CapacityChange> changes) {
  const Network& network = problem.prepared.network();
  std::vector<Capacity> capacities(network.capacities().begin(), network.capacities().end());
  for (const auto [dart, capacity] : changes) capacities.at(index_of(dart)) = capacity;
  problem.prepared = PreparedNetwork({network.node_count(), network.heads(), std::move(capacities)},
                                     problem.prepared.drawing());
  try {
    return solve(problem, {.cut = CutSide::quickest}).solution.value;
  } catch (const Error& error) {
    if (error.fault() != Fault::unbounded) throw;
    return unlimited;
  }
}

std::vector<Importance> importance_afresh(const Problem& problem, const ProblemSolution& solved,
                                          std::span<const Road> roads,
                                          const std::function<void(double)>& progress) {
  const Network& network = problem.prepared.network();
  const Capacity value = solved.solution.value;
  std::vector<Dart> used;
  for (const DartFlow& flow : solved.solution.flow) used.push_back(flow.dart);
  std::ranges::sort(used);
  return rank_all(roads.size(), progress, [&](std::size_t i) {
    Importance result;
    if (meets(roads[i], used))
      result.loss =
          std::max<Capacity>(0, value - value_afresh(problem, setting(network, roads[i], 0)));
    if (meets(roads[i], solved.solution.cut)) {
      const Capacity widened = value_afresh(problem, setting(network, roads[i], unlimited));
      result.gain = widened == unlimited ? unlimited : std::max<Capacity>(0, widened - value);
    }
    return result;
  });
}

}  // namespace

std::vector<Importance> importance(const Network& network, const Terminals& terminals,
                                   const Solution& solution, std::span<const Road> roads,
                                   const std::function<void(double)>& progress) {
  require_solution(network, terminals, solution);
  TerminalRoles roles(network.node_count());
  roles.assign(terminals);
  FlowRepair repair(MergedResiduals(network, roles, solution.flow), solution.value);
  return Ranker(network, solution, roads, std::move(repair)).run(progress);
}

std::vector<Importance> importance(const Problem& problem, const ProblemSolution& solved,
                                   std::span<const Road> roads,
                                   const std::function<void(double)>& progress) {
  if (!problem.turns.empty() && !problem.terminals.node_limits.empty())
    return importance_afresh(problem, solved, roads, progress);

  const PosedProblem posed(problem);
  const Network& network = posed.derived.network();
  const bool is_own = !problem.terminals.has_limit() && problem.contraflow.empty();
  const Solution solution = is_own ? solved.solution : posed.solve({});
  std::vector<Road> images(roads.begin(), roads.end());
  for (Road& road : images) {
    for (Dart& dart : road) dart = posed.derived.image(dart);
  }
  if (posed.turns.empty()) return importance(network, posed.terminals, solution, images, progress);

  if (const Violation violation = find_violation(problem, solved))
    throw Error(Fault::bad_input, "the solution is not one of this problem: " + *violation);
  TurnRepair repair({network, posed.turns}, 0);
  load(repair, posed.terminals, solution);
  return Ranker(network, solution, images, std::move(repair)).run(progress);
}

}  // namespace planar
