#include <algorithm>
#include <atomic>

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>

#include "flow/certificate_checker.hpp"
#include "flow/cut_finder.hpp"
#include "flow/flow_repair.hpp"
#include "flow/merged_residuals.hpp"
#include "planar/what_if.hpp"

namespace planar {
namespace {

using Repair = FlowRepair<MergedResiduals>;
using Road = std::vector<Dart>;

/// Ranks roads one at a time, on any number of threads, each with a repair of its own.
class Ranker {
 public:
  Ranker(const Network& network, const TerminalRoles& roles, const Solution& solution,
         std::span<const Road> roads)
      : network_(network),
        value_(solution.value),
        roads_(roads),
        road_of_(network.dart_count(), no_road),
        avoidable_(roads.size()) {
    CutFinder cuts(network);
    near_sources_ = cuts.find(roles, solution.flow, CutSide::source);
    near_sinks_ = cuts.find(roles, solution.flow, CutSide::sink);
    for (std::size_t i = 0; i < roads.size(); ++i) {
      for (const Dart dart : roads[i]) road_of_.at(index_of(dart)) = i;
    }
  }

  Importance rank(std::size_t i, Repair& repair) {
    const Road& road = roads_[i];
    if (avoidable_[i] || !carries_flow(road, repair)) return {};
    Importance result{.loss = value_ - value_with(road, 0, repair)};
    if (result.loss == 0) note_avoided_roads(repair);
    repair.undo();
    if (meets(road, near_sources_) && meets(road, near_sinks_)) {
      const Capacity widened = value_with(road, unlimited, repair);
      result.gain = widened == unlimited ? unlimited : widened - value_;
      repair.undo();
    }
    return result;
  }

 private:
  static constexpr std::size_t no_road = SIZE_MAX;

  static bool carries_flow(const Road& road, const Repair& repair) {
    return std::ranges::any_of(road, [&](Dart dart) { return repair.graph().flow(dart) > 0; });
  }

  static bool meets(const Road& road, const std::vector<Dart>& cut) {
    return std::ranges::any_of(road,
                               [&](Dart dart) { return std::ranges::binary_search(cut, dart); });
  }

  Capacity value_with(const Road& road, Capacity capacity, Repair& repair) const {
    std::vector<CapacityChange> changes;
    for (const Dart dart : road) {
      if (network_.capacity(dart) > 0) changes.push_back({dart, capacity});
    }
    return repair.change(changes);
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
};

}  // namespace

std::vector<Importance> importance(const Network& network, const Terminals& terminals,
                                   const Solution& solution, std::span<const Road> roads,
                                   const std::function<void(double)>& progress) {
  require_solution(network, terminals, solution);
  TerminalRoles roles(network.node_count());
  roles.assign(terminals);
  Ranker ranker(network, roles, solution, roads);

  constexpr std::size_t rounds = 50;
  std::vector<Importance> results(roads.size());
  tbb::enumerable_thread_specific<Repair> repairs(
      Repair({network, roles, solution.flow}, solution.value));
  for (std::size_t round = 0; round < rounds; ++round) {
    tbb::parallel_for(round, std::max(round, roads.size()), rounds,
                      [&](std::size_t i) { results[i] = ranker.rank(i, repairs.local()); });
    if (progress) progress(static_cast<double>(round + 1) / rounds);
  }
  return results;
}

}  // namespace planar
