#include <algorithm>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "base/min_heap.hpp"
#include "evacuation/checker/checks.hpp"

namespace planar::evacuation_checks {
namespace {

class CutOverTimeChecker {
 public:
  CutOverTimeChecker(const EvacuationProblem& problem, const Resources& resources,
                     const CutOverTime& blockade)
      : problem_(problem),
        network_(problem.roads.prepared.network()),
        terminals_(problem.roads.terminals),
        cut_(blockade),
        resources_(resources) {}

  /// The roadblocks may let through no more than the held sources must send. To pass that many,
  /// every roadblock must be busy to the end of its interval, and the last vehicle to pass is then
  /// not safe before the deadline.
  Finding check_time(Capacity vehicles, Time deadline) {
    if (deadline == 0) return std::nullopt;
    if (Finding fault = check_separation(deadline)) return fault;
    const WideCapacity demand = vehicles - exempt();
    if (demand <= 0 || let_through_ > demand * problem_.period)
      return "the cut over time lets too many vehicles through";
    return std::nullopt;
  }

  Finding check_stranding(Capacity vehicles) {
    if (Finding fault = check_separation(never)) return fault;
    if (let_through_ > 0 || exempt() > vehicles) return "more vehicles could be safe";
    return std::nullopt;
  }

 private:
  static constexpr Time never = INT64_MAX;
  static constexpr WideCapacity beyond_any_demand = WideCapacity{unlimited} * unlimited;
  using Interval = std::pair<Time, Time>;

  /// The vehicles that are not held, and the room of the full sinks.
  WideCapacity exempt() const {
    WideCapacity total = 0;
    for (const Group source : cut_.is_held.ids())
      total += cut_.is_held[source] ? 0 : terminals_.sources[index_of(source)].limit;
    for (const Group sink : cut_.is_full.ids())
      total += cut_.is_full[sink] ? terminals_.sinks[index_of(sink)].limit : 0;
    return total;
  }

  Finding set_up_roadblocks() {
    for (const auto [dart, node, from, until] : cut_.roadblocks) {
      const bool is_at_dart = dart != none<Dart>;
      if (from > until || from < 0 || until > max_time ||
          (is_at_dart ? index_of(dart) >= network_.dart_count()
                      : index_of(node) >= network_.node_count()))
        return "a roadblock is malformed";
      const Capacity rate = resources_.rate(is_at_dart ? resources_.of(dart) : resources_.of(node));
      const bool is_new = is_at_dart ? at_dart_.try_emplace(dart, from, until).second
                                     : at_node_.try_emplace(node, from, until).second;
      if (rate == unlimited || !is_new) return "a roadblock has no capacity, or stands twice";
      let_through_ =
          std::min(let_through_ + WideCapacity{rate} * (until - from), beyond_any_demand);
    }
    return std::nullopt;
  }

  /// The first time from `now` on at which a dart or a node can be passed outside its roadblock.
  template <class Id>
  Time pass(const std::map<Id, Interval>& blocks, Id id, Time now) const {
    if (resources_.rate(resources_.of(id)) == 0) return never;
    const auto block = blocks.find(id);
    return block == blocks.end() || now < block->second.first ? now
                                                              : std::max(now, block->second.second);
  }

  /// Dijkstra's algorithm over darts, since the way on depends on the way in.
  Finding check_separation(Time deadline) {
    if (cut_.is_held.size() != terminals_.sources.size() ||
        cut_.is_full.size() != terminals_.sinks.size())
      return "a cut over time does not fit the terminals";
    if (Finding fault = set_up_roadblocks()) return fault;
    IdVector<Node, bool> is_safe(network_.node_count());
    for (const Group sink : cut_.is_full.ids()) {
      for (const Node node : terminals_.sinks[index_of(sink)].nodes)
        is_safe[node] = is_safe[node] || !cut_.is_full[sink];
    }
    arrival_.assign(network_.dart_count(), never);
    for (const Group source : cut_.is_held.ids()) {
      if (!cut_.is_held[source]) continue;
      for (const Node node : terminals_.sources[index_of(source)].nodes) {
        if (is_safe[node]) return "a held source lies at a sink";
        leave(node, none<Dart>, pass(at_node_, node, 0));
      }
    }
    while (!queue_.empty() && queue_.top().first < deadline) {
      const auto [time, dart] = queue_.top();
      queue_.pop();
      if (time > arrival_[dart]) continue;
      const Node node = network_.head(dart);
      const Time passed = pass(at_node_, node, time);
      if (is_safe[node] && passed < deadline)
        return fmt::format("a vehicle avoids the cut over time and reaches node {}",
                           index_of(node));
      leave(node, dart, passed);
    }
    return std::nullopt;
  }

  void leave(Node node, Dart came_by, Time now) {
    for (const Dart dart : network_.darts_from(node)) {
      if (now == never || (came_by != none<Dart> && !may_turn(problem_.roads.turns, came_by, dart)))
        continue;
      const Time start = pass(at_dart_, dart, now);
      if (start == never || start + problem_.travel_times[dart] >= arrival_[dart]) continue;
      queue_.emplace(arrival_[dart] = start + problem_.travel_times[dart], dart);
    }
  }

  const EvacuationProblem& problem_;
  const Network& network_;
  const LimitedTerminals& terminals_;
  const CutOverTime& cut_;
  const Resources& resources_;
  std::map<Dart, Interval> at_dart_;
  std::map<Node, Interval> at_node_;
  WideCapacity let_through_ = 0;  // Vehicles times the period.
  IdVector<Dart, Time> arrival_;  // The earliest time at each dart's head.
  MinHeap<std::pair<Time, Dart>> queue_;
};

}  // namespace

Finding check_lower_bound(const EvacuationProblem& problem, const Resources& resources,
                          const Clearance& goal) {
  return CutOverTimeChecker(problem, resources, goal.blockade)
      .check_time(goal.vehicles, goal.at_least);
}

Finding check_stranding(const EvacuationProblem& problem, const Resources& resources,
                        const CutOverTime& stranding, Capacity vehicles) {
  return CutOverTimeChecker(problem, resources, stranding).check_stranding(vehicles);
}

}  // namespace planar::evacuation_checks
