#include <algorithm>
#include <atomic>

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>

#include "critical/batch_importance.hpp"
#include "flow/merged_residuals.hpp"
#include "model/derived_problem.hpp"
#include "model/turn_workspace.hpp"
#include "network/input_checks.hpp"
#include "planar/what_if.hpp"
#include "what_if/guided_repair.hpp"

namespace planar {
namespace {

/// What `batch_importance` costs for each dart, measured in the work of a repair: without turn
/// rules, and with them.
constexpr std::uint64_t plain_batch_cost = 64;
constexpr std::uint64_t turn_batch_cost = 512;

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
template <class Graph>
class Ranker {
 public:
  using Repair = FlowRepair<Graph>;

  Ranker(const Network& network, const Terminals& terminals, const Solution& solution,
         std::span<const Road> roads, FlowRepair<Graph> repair)
      : network_(network),
        value_(solution.value),
        roads_(roads),
        known_(roads.size()),
        road_of_(network.dart_count(), no_road),
        avoidable_(roads.size()),
        distances_(repair.graph(), solution.flow),
        start_(std::move(repair)),
        repairs_([this] { return GuidedRepair(start_, distances_); }) {
    for (std::size_t i = 0; i < roads.size(); ++i) {
      for (const Dart dart : roads[i]) road_of_.at(index_of(dart)) = i;
    }
    first_in_series_ = first_in_series(network, terminals, roads);
    for (std::size_t i = 0; i < roads.size(); ++i) {
      if (first_in_series_[i] != i) known_[i].loss = 0;  // Until `run` copies it.
      if (!crosses_both_cuts(roads[i])) known_[i].gain = 0;
    }
  }

  /// Starts with a repair for each road, which is quickest where detours are short. Once the
  /// repairs have cost as much as `batch_importance` would, that is asked about the roads that are
  /// left.
  template <class Batch>
  std::vector<Importance> run(std::uint64_t batch_cost, Batch batch_importance,
                              const std::function<void(double)>& progress) {
    std::atomic<std::uint64_t> work = 0;
    tbb::parallel_for(std::size_t{0}, roads_.size(), [&](std::size_t i) {
      if (const std::uint64_t done = work; done < batch_cost)
        work += complete(i, batch_cost - done);
    });
    take_batch(batch_importance);
    std::vector<Importance> ranks = rank_all(roads_.size(), progress, [&](std::size_t i) {
      complete(i, UINT64_MAX);
      return Importance{known_[i].loss.value_or(0), known_[i].gain.value_or(0)};
    });
    for (std::size_t i = 0; i < ranks.size(); ++i) ranks[i].loss = ranks[first_in_series_[i]].loss;
    return ranks;
  }

 private:
  static constexpr std::size_t no_road = SIZE_MAX;

  bool crosses_both_cuts(const Road& road) const {
    const Graph& graph = start_.graph();
    bool leaves_sources = false;
    bool enters_sinks = false;
    for (const Dart dart : road) {
      if (graph.flow(dart) <= 0) continue;
      const ResidualDistances::Zone from =
          distances_.zone(graph.head(graph.twin(graph.arc_of(dart))));
      const ResidualDistances::Zone to = distances_.zone(graph.head(graph.arc_of(dart)));
      leaves_sources =
          leaves_sources || (from != to && from == ResidualDistances::Zone::source_side);
      enters_sinks = enters_sinks || (from != to && to == ResidualDistances::Zone::sink_side);
    }
    return leaves_sources && enters_sinks;
  }

  /// Finds what is not known of a road, as far as the limit allows, and returns the work done.
  std::uint64_t complete(std::size_t i, std::uint64_t work_limit) {
    KnownImportance& known = known_[i];
    if (known.is_complete()) return 0;
    GuidedRepair<Graph>& guided = repairs_.local();
    Repair& repair = guided.repair();
    repair.limit_work(work_limit);
    const auto if_finished = [&](Capacity result) {
      return repair.gave_up() ? std::nullopt : std::optional(result);
    };
    if (!known.loss) known.loss = if_finished(loss_of(i, guided));
    if (!known.gain) known.gain = if_finished(gain_of(roads_[i], guided));
    return repair.work();
  }

  template <class Batch>
  void take_batch(Batch batch_importance) {
    std::vector<Road> left;
    for (std::size_t i = 0; i < roads_.size(); ++i) {
      if (!known_[i].is_complete()) left.push_back(roads_[i]);
    }
    if (left.empty()) return;
    const std::vector<KnownImportance> found = batch_importance(left);
    auto next = found.begin();
    for (KnownImportance& known : known_) {
      if (known.is_complete()) continue;
      if (!known.loss) known.loss = next->loss;
      if (!known.gain) known.gain = next->gain;
      ++next;
    }
  }

  Capacity loss_of(std::size_t i, GuidedRepair<Graph>& guided) {
    Repair& repair = guided.repair();
    if (avoidable_[i] || !carries_flow(roads_[i], repair)) return 0;
    const Capacity loss = value_ - guided.change(setting(network_, roads_[i], 0));
    if (loss == 0 && !repair.gave_up()) note_avoided_roads(repair);
    repair.undo();
    return loss;
  }

  Capacity gain_of(const Road& road, GuidedRepair<Graph>& guided) const {
    const Capacity widened = guided.change(setting(network_, road, unlimited));
    guided.repair().undo();
    return widened == unlimited ? unlimited : widened - value_;
  }

  static bool carries_flow(const Road& road, const Repair& repair) {
    return std::ranges::any_of(road, [&](Dart dart) { return repair.graph().flow(dart) > 0; });
  }

  /// A road that some maximum flow avoids has no loss. A detour around one road avoids many.
  void note_avoided_roads(const Repair& repair) {
    repair.for_each_lowered([&](Dart dart) {
      if (repair.graph().flow(dart) != 0) return;
      const std::size_t i = road_of_[index_of(dart)];
      if (i != no_road && !avoidable_[i] && !carries_flow(roads_[i], repair)) avoidable_[i] = true;
    });
  }

  const Network& network_;
  Capacity value_;
  std::span<const Road> roads_;
  std::vector<KnownImportance> known_;
  std::vector<std::size_t> first_in_series_;
  std::vector<std::size_t> road_of_;  ///< By dart; any one, where roads overlap.
  std::vector<std::atomic<bool>> avoidable_;
  ResidualDistances distances_;
  Repair start_;
  tbb::enumerable_thread_specific<GuidedRepair<Graph>> repairs_;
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
  const TerminalRoles roles(network, terminals);
  FlowRepair repair(MergedResiduals(network, roles, solution.flow), solution.value);
  const auto batch = [&](std::span<const Road> left) {
    return batch_importance(network, terminals, solution, left);
  };
  return Ranker(network, terminals, solution, roads, std::move(repair))
      .run(plain_batch_cost * network.dart_count(), batch, progress);
}

std::vector<Importance> importance(const Problem& problem, const ProblemSolution& solved,
                                   std::span<const Road> roads,
                                   const std::function<void(double)>& progress) {
  if (!problem.turns.empty() && !problem.terminals.node_limits.empty())
    return importance_afresh(problem, solved, roads, progress);

  const DerivedProblem plain(problem);
  const Network& network = plain.derived.network();
  const bool is_own = !problem.terminals.has_limit() && problem.contraflow.empty();
  const Solution solution = is_own ? solved.solution : plain.solve({});
  std::vector<Road> images(roads.begin(), roads.end());
  for (Road& road : images) {
    for (Dart& dart : road) dart = plain.derived.image(dart);
  }
  if (plain.turns.empty()) return importance(network, plain.terminals, solution, images, progress);

  require_valid_solution(find_violation(problem, solved));
  TurnRepair repair({network, plain.turns}, 0);
  load(repair, {network, plain.terminals}, solution);
  const auto batch = [&](std::span<const Road> left) {
    return batch_importance(plain.derived.prepared(), plain.turns, plain.terminals, left);
  };
  return Ranker(network, plain.terminals, solution, images, std::move(repair))
      .run(turn_batch_cost * network.dart_count(), batch, progress);
}

}  // namespace planar
