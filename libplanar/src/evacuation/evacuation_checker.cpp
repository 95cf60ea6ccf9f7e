// The certificate of an evacuation. It sees only the problem as the user gave it, and shares no
// code with the search: it uses no derived network, no time-expanded network and no solver.
#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "base/min_heap.hpp"
#include "network/overflow.hpp"
#include "planar/evacuation.hpp"

namespace planar {
namespace {

using Finding = std::optional<std::string>;

/// A *resource* is whatever lets traffic through at a limited rate: a dart, both darts of a
/// contraflow, or a node.
class Resources {
 public:
  using Resource = std::size_t;

  explicit Resources(const Problem& problem)
      : network_(problem.prepared.network()),
        has_contraflow_(network_.edge_count()),
        rates_(network_.capacities().begin(), network_.capacities().end()) {
    for (const Edge edge : problem.contraflow) {
      const Capacity along = network_.capacity(forward_dart(edge));
      const Capacity against = network_.capacity(backward_dart(edge));
      has_contraflow_[edge] = true;
      rates_[of(forward_dart(edge))] =
          along == unlimited || against == unlimited ? unlimited : along + against;
    }
    rates_.resize(network_.dart_count() + network_.node_count(), unlimited);
    for (const auto [node, limit] : problem.terminals.node_limits) rates_[of(node)] = limit;
  }

  std::size_t count() const { return rates_.size(); }
  Capacity rate(Resource resource) const { return rates_[resource]; }
  Resource of(Node node) const { return network_.dart_count() + index_of(node); }
  Resource of(Dart dart) const {
    return index_of(has_contraflow_[edge_of(dart)] ? forward_dart(edge_of(dart)) : dart);
  }

 private:
  const Network& network_;
  IdVector<Edge, bool> has_contraflow_;
  std::vector<Capacity> rates_;
};

class ScheduleChecker {
 public:
  ScheduleChecker(const EvacuationProblem& problem, const Schedule& schedule)
      : problem_(problem),
        network_(problem.roads.prepared.network()),
        sources_(problem.roads.terminals.sources),
        sinks_(problem.roads.terminals.sinks),
        schedule_(schedule),
        resources_(problem.roads) {
    for (std::size_t sink = 0; sink < sinks_.size(); ++sink) {
      for (const Node node : sinks_[sink].nodes) sink_nodes_.emplace_back(id_at<Group>(sink), node);
    }
    if (!std::ranges::is_sorted(sink_nodes_)) std::ranges::sort(sink_nodes_);
  }

  Finding check(Capacity vehicles, Time deadline) const {
    if (schedule_.step <= 0) return "the step is not positive";
    std::vector<WideCapacity> sent(sources_.size());
    std::vector<WideCapacity> taken(sinks_.size());
    WideCapacity safe = 0;  // Vehicles times the step.
    for (const Schedule::Convoy& convoy : schedule_.convoys) {
      if (Finding fault = check_route(convoy)) return fault;
      if ((sent[index_of(convoy.source)] += convoy.vehicles) >
          sources_[index_of(convoy.source)].limit)
        return "a source sends more vehicles than it has";
      if ((taken[index_of(convoy.sink)] += convoy.vehicles) > sinks_[index_of(convoy.sink)].limit)
        return "a sink takes more vehicles than it has room for";
      const Time arriving = convoy.leg_count == 0 ? schedule_.step : deadline - convoy.arrival;
      safe += WideCapacity{convoy.vehicles} * std::clamp<Time>(arriving, 0, schedule_.step);
    }
    if (safe < WideCapacity{vehicles} * schedule_.step) return "too few vehicles are safe in time";
    return check_rates();
  }

 private:
  Finding check_route(const Schedule::Convoy& convoy) const {
    if (convoy.vehicles <= 0 || index_of(convoy.source) >= sources_.size() ||
        convoy.first_leg > schedule_.legs.size() ||
        convoy.leg_count > schedule_.legs.size() - convoy.first_leg)
      return "a convoy is malformed";
    const TurnRules& rules = problem_.roads.turns;
    const auto legs = schedule_.legs_of(convoy);
    Dart last = none<Dart>;
    Time now = 0;
    for (const auto [dart, start] : legs) {
      if (index_of(dart) >= network_.dart_count()) return "a convoy takes no dart of the network";
      if (start < now) return "a convoy leaves a node before it is there";
      if (last != none<Dart> && network_.head(last) != network_.tail(dart))
        return "a convoy's route has a gap";
      if (last != none<Dart> && !rules.empty() && !rules.allows(last, dart))
        return "a convoy breaks a turn rule";
      last = dart;
      now = start + problem_.travel_times[dart];
    }
    const Node start = legs.empty() ? convoy.end : network_.tail(legs.front().dart);
    if (std::ranges::count(sources_[index_of(convoy.source)].nodes, start) == 0)
      return "a convoy does not start at its source";
    if ((!legs.empty() && network_.head(last) != convoy.end) || convoy.arrival < now ||
        !std::ranges::binary_search(sink_nodes_, std::pair(convoy.sink, convoy.end)))
      return "a convoy does not arrive at its sink as it says";
    return std::nullopt;
  }

  /// The rate at a resource only rises when a convoy begins to pass, so those are the times to
  /// look.
  Finding check_rates() const {
    std::vector<std::vector<std::pair<Time, Capacity>>> passages(resources_.count());
    for (const Schedule::Convoy& convoy : schedule_.convoys) {
      const auto pass = [&](Resources::Resource resource, Time time) {
        if (resources_.rate(resource) == unlimited) return;
        auto& list = passages[resource];
        if (list.empty() || list.back().first != time) list.emplace_back(time, 0);
        list.back().second += convoy.vehicles;
      };
      for (const auto [dart, start] : schedule_.legs_of(convoy)) {
        pass(resources_.of(network_.tail(dart)), start);
        pass(resources_.of(dart), start);
      }
      if (convoy.leg_count > 0) pass(resources_.of(convoy.end), convoy.arrival);
    }
    for (Resources::Resource resource = 0; resource < resources_.count(); ++resource) {
      std::ranges::sort(passages[resource]);
      auto oldest = passages[resource].begin();
      WideCapacity passing = 0;
      for (const auto& [time, vehicles] : passages[resource]) {
        for (; oldest->first + schedule_.step <= time; ++oldest) passing -= oldest->second;
        passing += vehicles;
        if (passing * problem_.period > WideCapacity{resources_.rate(resource)} * schedule_.step)
          return "more vehicles enter a dart or a node than its capacity allows";
      }
    }
    return std::nullopt;
  }

  const EvacuationProblem& problem_;
  const Network& network_;
  const std::vector<TerminalGroup>& sources_;
  const std::vector<TerminalGroup>& sinks_;
  const Schedule& schedule_;
  Resources resources_;
  std::vector<std::pair<Group, Node>> sink_nodes_;
};

class CutOverTimeChecker {
 public:
  CutOverTimeChecker(const EvacuationProblem& problem, const CutOverTime& blockade)
      : problem_(problem),
        network_(problem.roads.prepared.network()),
        terminals_(problem.roads.terminals),
        cut_(blockade),
        resources_(problem.roads) {}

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
      let_through_ += WideCapacity{rate} * (until - from);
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
    const TurnRules& rules = problem_.roads.turns;
    for (const Dart dart : network_.darts_from(node)) {
      if (now == never || (came_by != none<Dart> && !rules.empty() && !rules.allows(came_by, dart)))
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
  Resources resources_;
  std::map<Dart, Interval> at_dart_;
  std::map<Node, Interval> at_node_;
  WideCapacity let_through_ = 0;  // Vehicles times the period.
  IdVector<Dart, Time> arrival_;  // The earliest time at each dart's head.
  MinHeap<std::pair<Time, Dart>> queue_;
};

}  // namespace

std::optional<std::string> find_violation(const EvacuationProblem& problem,
                                          const Evacuation& evacuation) {
  for (const Clearance* goal : {&evacuation.all, &evacuation.most}) {
    if (Finding fault =
            ScheduleChecker(problem, goal->schedule).check(goal->vehicles, goal->at_most))
      return fault;
    if (Finding fault =
            CutOverTimeChecker(problem, goal->blockade).check_time(goal->vehicles, goal->at_least))
      return fault;
  }
  return CutOverTimeChecker(problem, evacuation.stranding).check_stranding(evacuation.all.vehicles);
}

}  // namespace planar
