// Each road's loss and gain, by a repair of the one maximum flow.
#pragma once

#include <algorithm>
#include <atomic>
#include <functional>

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>

#include "critical/batch_importance.hpp"
#include "what_if/guided_repair.hpp"

namespace planar {

using RankingProgress = std::function<void(double)>;

/// Calls `rank(i)` for each road on all cores, and `progress` on the caller's thread.
template <class Rank>
void for_each_road(std::size_t count, const RankingProgress& progress, Rank rank) {
  constexpr std::size_t rounds = 50;
  for (std::size_t round = 0; round < rounds; ++round) {
    tbb::parallel_for(count * round / rounds, count * (round + 1) / rounds, rank);
    if (progress) progress(static_cast<double>(round + 1) / rounds);
  }
}

/// The changes that give the road's open darts this capacity.
inline std::vector<CapacityChange> setting(const Network& network, const Road& road,
                                           Capacity capacity) {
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

  /// Where the graph is only a relaxation, tells whether the value that a road's repair has just
  /// found is the true one. It may go on with that repair.
  using Confirm = std::function<bool(std::size_t road, GuidedRepair<Graph>&, Capacity value)>;

  /// `flow` lists the repair's flow, which must be a maximum one. `known` has an entry for each
  /// road, and gets what is found.
  Ranker(const Network& network, std::span<const DartFlow> flow, Repair repair,
         std::span<const Road> roads, std::span<KnownImportance> known, Confirm confirm = {})
      : network_(network),
        roads_(roads),
        known_(known),
        confirm_(std::move(confirm)),
        road_of_(network.dart_count(), no_road),
        avoidable_(roads.size()),
        distances_(repair.graph(), flow),
        start_(std::move(repair)),
        repairs_([this] { return GuidedRepair(start_, distances_); }) {
    for (std::size_t i = 0; i < roads.size(); ++i) {
      for (const Dart dart : roads[i]) road_of_.at(index_of(dart)) = i;
      if (!crosses_both_cuts(roads[i])) known_[i].gain = 0;
      if (!known_[i].is_complete()) order_.push_back(i);
    }
    std::ranges::sort(order_, {}, [&](std::size_t i) {
      return roads[i].empty() ? none<Dart> : roads[i].front();
    });
  }

  /// Repairs for one road after another, until all repairs so far have cost this much.
  void repair_until(std::uint64_t budget) {
    tbb::parallel_for(std::size_t{0}, order_.size(),
                      [&](std::size_t i) { repair_within(order_[i], budget); });
  }

  /// The same for one road.
  void repair_within(std::size_t road, std::uint64_t budget) {
    if (const std::uint64_t done = work_; done < budget) work_ += complete(road, budget - done);
  }

  /// Finds all that is still unknown, unless it is not confirmed.
  void repair_the_rest(const RankingProgress& progress) {
    for_each_road(order_.size(), progress, [&](std::size_t i) { complete(order_[i], UINT64_MAX); });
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
    guided.repair().limit_work(work_limit);
    if (!known.loss) known.loss = loss_of(i, guided);
    if (!known.gain) known.gain = gain_of(i, guided);
    return guided.repair().work();
  }

  /// Returns nothing if the repair gave up or was not confirmed. The caller undoes it.
  std::optional<Capacity> value_with(std::size_t i, Capacity capacity,
                                     GuidedRepair<Graph>& guided) const {
    const Capacity value = guided.change(setting(network_, roads_[i], capacity));
    if (guided.repair().gave_up() || (confirm_ && !confirm_(i, guided, value))) return std::nullopt;
    return value;
  }

  std::optional<Capacity> loss_of(std::size_t i, GuidedRepair<Graph>& guided) {
    Repair& repair = guided.repair();
    if (avoidable_[i] || !carries_flow(roads_[i], repair)) return 0;
    const std::optional<Capacity> closed = value_with(i, 0, guided);
    if (closed == start_.value()) note_avoided_roads(repair);
    repair.undo();
    return closed ? std::optional(start_.value() - *closed) : std::nullopt;
  }

  std::optional<Capacity> gain_of(std::size_t i, GuidedRepair<Graph>& guided) const {
    const std::optional<Capacity> widened = value_with(i, unlimited, guided);
    guided.repair().undo();
    return !widened || widened == unlimited ? widened : *widened - start_.value();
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
  std::span<const Road> roads_;
  std::span<KnownImportance> known_;
  Confirm confirm_;
  std::vector<std::size_t> order_;  ///< By their darts, so that one repair reads what the last did.
  std::vector<std::size_t> road_of_;  ///< By dart; any one, where roads overlap.
  std::vector<std::atomic<bool>> avoidable_;
  std::atomic<std::uint64_t> work_ = 0;
  ResidualDistances distances_;
  Repair start_;
  tbb::enumerable_thread_specific<GuidedRepair<Graph>> repairs_;
};

}  // namespace planar
