#include <queue>

#include "evacuation/checker/timed_checks.hpp"

namespace planar::evacuation_checks {
namespace {

using Roadblock = CutOverTime::Roadblock;

/// The roadblock of each dart, and after those of each node.
std::vector<const Roadblock*> roadblocks_by_place(const Network& network, const TimedCut& cut) {
  std::vector<const Roadblock*> blocks(network.dart_count() + network.node_count());
  for (const Roadblock& block : cut.roadblocks) {
    blocks[block.dart != none<Dart> ? index_of(block.dart)
                                    : network.dart_count() + index_of(block.node)] = &block;
  }
  return blocks;
}

/// Whoever must pass strictly before that time, and outside the roadblock, must do so before this.
Time avoiding(const Roadblock* block, Time time) {
  return block != nullptr && block->from < time && time <= block->until ? block->from : time;
}

/// The most vehicles that pass during a roadblock, times the period. Nothing if it has no limit.
std::optional<WideCapacity> passing(const TimedProblem& problem, const Resources& resources,
                                    const DelayedTiming& timing, Roadblock block) {
  const bool is_at_dart = block.dart != none<Dart>;
  const Resources::Resource resource =
      is_at_dart ? resources.of(block.dart) : resources.of(block.node);
  if (is_at_dart && timing.closing(block.dart) != never)
    block.until =
        std::min(block.until, timing.closing(block.dart) - problem.travel_times[block.dart]);
  std::vector<Time> ends = timing.changes(resource);
  ends.push_back(block.until);
  WideCapacity total = 0;
  Time now = block.from;
  for (Time end : ends) {
    end = std::min(end, block.until);
    if (end <= now) continue;
    if (timing.rate(resource, now) == unlimited) return std::nullopt;
    total += WideCapacity{timing.rate(resource, now)} * (end - now);
    now = end;
  }
  // An unlimited dart lets any number pass in the very moment of its last entry.
  if (block.from <= block.until && timing.rate(resource, block.from) == unlimited)
    return std::nullopt;
  return total;
}

}  // namespace

LastChances::LastChances(const TimedProblem& problem, const Resources& resources,
                         const DelayedTiming& timing, const TimedCut& cut, Time before)
    : after_dart(problem.travel_times.size(), lost) {
  const Network& network = problem.roads.prepared.network();
  const LimitedTerminals& terminals = problem.roads.terminals;
  const std::vector<const Roadblock*> blocks = roadblocks_by_place(network, cut);
  const Time end = std::min({before, always, std::min(timing.deadline(), always) + 1});
  const auto before_node = [&](Node node, Time time) {
    return resources.rate(resources.of(node)) == 0
               ? lost
               : avoiding(blocks[network.dart_count() + index_of(node)], time);
  };
  std::priority_queue<std::pair<Time, Dart>> queue;
  const auto reach = [&](Dart dart, Time time) {
    if (time > after_dart[dart]) queue.emplace(after_dart[dart] = time, dart);
  };
  IdVector<Node, Time> starting(network.node_count(), lost);
  for (const Group sink : cut.is_full.ids()) {
    if (cut.is_full[sink]) continue;
    for (const Node node : terminals.sinks[index_of(sink)].nodes) {
      starting[node] = end;
      for (const Dart out : network.darts_from(node)) reach(reverse(out), before_node(node, end));
    }
  }
  while (!queue.empty()) {
    const auto [time, dart] = queue.top();
    queue.pop();
    if (time < after_dart[dart]) continue;
    const Time off_it = std::min(time, std::min(timing.closing(dart), always) + 1);
    const Time entering = std::min(off_it - problem.travel_times[dart], timing.drying_up(dart));
    const Node node = network.tail(dart);
    const Time arriving = before_node(node, avoiding(blocks[index_of(dart)], entering));
    starting[node] = std::max(starting[node], arriving);
    for (const Dart out : network.darts_from(node)) {
      if (may_turn(problem.roads.turns, reverse(out), dart)) reach(reverse(out), arriving);
    }
  }
  for (const TerminalGroup& source : terminals.sources) {
    Time& latest = at_source.emplace_back(lost);
    for (const Node node : source.nodes) latest = std::max(latest, starting[node]);
  }
}

// A vehicle that is safe in time ends in a full sink, passes a roadblock, or was ready before its
// source's last chance.
Finding check_timed_cut(const TimedProblem& problem, const Resources& resources,
                        const DelayedTiming& timing, const TimedCut& cut,
                        const IdVector<Group, Capacity>& counted, Time before, Capacity most) {
  const Network& network = problem.roads.prepared.network();
  const LimitedTerminals& terminals = problem.roads.terminals;
  if (cut.is_full.size() != terminals.sinks.size())
    return "a cut over time does not fit the terminals";
  WideCapacity left = WideCapacity{most} * problem.period;
  const auto exceeds = [&](WideCapacity amount) { return (left -= amount) < 0; };
  constexpr std::string_view too_many = "a cut over time lets too many vehicles through";
  for (const Roadblock& block : cut.roadblocks) {
    if (block.from > block.until || block.from < 0 || block.until > max_time ||
        (block.dart != none<Dart> ? index_of(block.dart) >= network.dart_count()
                                  : index_of(block.node) >= network.node_count()))
      return "a roadblock is malformed";
    const std::optional<WideCapacity> amount = passing(problem, resources, timing, block);
    if (!amount || exceeds(*amount)) return std::string(too_many);
  }
  for (const Group sink : cut.is_full.ids()) {
    if (cut.is_full[sink] &&
        exceeds(WideCapacity{terminals.sinks[index_of(sink)].limit} * problem.period))
      return std::string(too_many);
  }
  const LastChances chances(problem, resources, timing, cut, before);
  for (const Group source : counted.ids()) {
    const Capacity ready = problem.timing.curve(source).ready_before(
        chances.at_source[source], terminals.sources[index_of(source)].limit,
        DepartureCurve::Rounded::up);
    if (exceeds(WideCapacity{std::min(ready, counted[source])} * problem.period))
      return std::string(too_many);
  }
  return left < 0 ? Finding(too_many) : std::nullopt;
}

}  // namespace planar::evacuation_checks
