#include <numeric>

#include "base/grouping.hpp"
#include "evacuation/checker/timed_checks.hpp"

namespace planar::evacuation_checks {
namespace {

using Stand = FlowOverTime::Stand;
using StandId = FlowOverTime::StandId;
using Stream = FlowOverTime::Stream;

Time arrival_of(const TimedProblem& problem, const FlowOverTime& flow, const Stream& stream) {
  return flow.start_of(stream) +
         (stream.dart == none<Dart> ? 0 : problem.travel_times[stream.dart]);
}

class FlowOverTimeChecker {
 public:
  FlowOverTimeChecker(const TimedProblem& problem, const Resources& resources,
                      const DelayedTiming& timing, const FlowOverTime& flow,
                      const LastChances* refuge)
      : problem_(problem),
        network_(problem.roads.prepared.network()),
        terminals_(problem.roads.terminals),
        resources_(resources),
        timing_(timing),
        flow_(flow),
        refuge_(refuge) {
    for (std::size_t sink = 0; sink < terminals_.sinks.size(); ++sink) {
      for (const Node node : terminals_.sinks[sink].nodes)
        sink_nodes_.emplace_back(id_at<Group>(sink), node);
    }
    if (!std::ranges::is_sorted(sink_nodes_)) std::ranges::sort(sink_nodes_);
  }

  Finding check(IdVector<Group, Capacity>& sent) {
    if (Finding fault = check_form()) return fault;
    for (const Stream& stream : flow_.streams) {
      if (Finding fault = check_ends(stream)) return fault;
    }
    leaving_ = group_streams([](const Stream& stream) { return stream.from; });
    entering_ = group_streams([](const Stream& stream) { return stream.to; });
    sent.assign(terminals_.sources.size(), 0);
    IdVector<Group, bool> has_home(terminals_.sources.size());
    for (const StandId stand : flow_.stands.ids()) {
      const Group source = flow_.stands[stand].source;
      if (source != none<Group> && has_home[source]) return "a source has two homes";
      if (source != none<Group>) has_home[source] = true;
      if (Finding fault =
              source == none<Group> ? check_conservation(stand) : check_departures(stand, sent))
        return fault;
    }
    if (Finding fault = check_rooms()) return fault;
    if (Finding fault = check_turns()) return fault;
    return check_rates();
  }

 private:
  static constexpr std::uint32_t most_steps = 1U << 20U;

  template <class StandOf>
  Grouping<StandId, const Stream*> group_streams(StandOf stand_of) const {
    return group_by_key<StandId, const Stream*>(flow_.stands.size(), [&](auto emit) {
      for (const Stream& stream : flow_.streams) {
        if (stand_of(stream) != none<StandId>) emit(stand_of(stream), &stream);
      }
    });
  }

  /// After this, no id leaves an array, and no time or total of one stream overflows.
  Finding check_form() const {
    if (flow_.step <= 0 || flow_.step > max_time) return "the step is out of range";
    for (const Stand& stand : flow_.stands) {
      if (stand.start < -4 * max_time || stand.start > max_time ||
          (stand.source == none<Group> ? index_of(stand.node) >= network_.node_count()
                                       : index_of(stand.source) >= terminals_.sources.size()))
        return "a stand is malformed";
    }
    const auto is_or_none = [](auto id, std::size_t count) {
      return id == none<decltype(id)> || index_of(id) < count;
    };
    for (const Stream& stream : flow_.streams) {
      if (index_of(stream.from) >= flow_.stands.size() ||
          !is_or_none(stream.to, flow_.stands.size()) ||
          !is_or_none(stream.dart, network_.dart_count()) || stream.first_step > most_steps ||
          stream.step_count > most_steps || stream.first_amount > flow_.amounts.size() ||
          stream.step_count > flow_.amounts.size() - stream.first_amount ||
          WideCapacity{stream.first_step + stream.step_count} * flow_.step > 4 * max_time)
        return "a stream is malformed";
      Capacity room = max_total_capacity;
      for (const Capacity amount : flow_.amounts_of(stream)) {
        if (amount < 0 || (room -= amount) < 0) return "an amount is out of range";
      }
    }
    return std::nullopt;
  }

  Finding check_ends(const Stream& stream) const {
    const Stand& from = flow_.stands[stream.from];
    const bool is_connected =
        from.source != none<Group>
            ? stream.dart == none<Dart> &&
                  std::ranges::count(terminals_.sources[index_of(from.source)].nodes, stream.end) >
                      0
        : stream.dart == none<Dart>
            ? stream.end == from.node
            : network_.tail(stream.dart) == from.node && network_.head(stream.dart) == stream.end;
    if (!is_connected) return "a stream has a gap";
    const Time last_arrival = arrival_of(problem_, flow_, stream) + stream.step_count * flow_.step;
    if (stream.dart != none<Dart> && last_arrival > timing_.closing(stream.dart))
      return "vehicles are on a road after it has closed";
    const bool comes_to_node = stream.dart != none<Dart> || from.source != none<Group>;
    if (stream.to != none<StandId>) {
      const Stand& to = flow_.stands[stream.to];
      if (stream.sink != none<Group> || to.source != none<Group> || to.node != stream.end ||
          (comes_to_node && to.is_past_limit))
        return "a stream does not arrive as it says";
    } else if (stream.sink != none<Group>) {
      if (!std::ranges::binary_search(sink_nodes_, std::pair(stream.sink, stream.end)) ||
          (stream.dart != none<Dart> && resources_.rate(resources_.of(stream.end)) != unlimited))
        return "a stream does not arrive at its sink as it says";
      if (last_arrival > timing_.deadline()) return "vehicles arrive after the deadline";
    } else if (refuge_ == nullptr || stream.dart == none<Dart> ||
               !LastChances::lasts(refuge_->after_dart[stream.dart])) {
      return "a stream ends in danger";
    }
    return std::nullopt;
  }

  /// The vehicles that leave the stand in each of its steps.
  std::vector<WideCapacity> leaving_by_step(StandId stand) const {
    std::vector<WideCapacity> amounts;
    for (const Stream* stream : leaving_[stand]) {
      amounts.resize(
          std::max<std::size_t>(amounts.size(), stream->first_step + stream->step_count));
      for (std::size_t step = stream->first_step; const Capacity amount : flow_.amounts_of(*stream))
        amounts[step++] += amount;
    }
    return amounts;
  }

  // Both arrive and leave evenly. So those whose step has begun by the start of a step here are in
  // time to leave in it.
  Finding check_conservation(StandId stand) const {
    std::vector<WideCapacity> missing = leaving_by_step(stand);
    missing.push_back(0);
    for (const Stream* stream : entering_[stand]) {
      const Time late = arrival_of(problem_, flow_, *stream) - flow_.stands[stand].start;
      Time step = late / flow_.step + (late % flow_.step > 0 ? 1 : 0);
      for (const Capacity amount : flow_.amounts_of(*stream))
        missing[std::clamp<Time>(step++, 0, std::ssize(missing) - 1)] -= amount;
    }
    WideCapacity waiting = 0;
    for (const WideCapacity amount : missing) {
      if ((waiting -= amount) < 0) return "vehicles leave a node before they are there";
    }
    if (waiting > 0) return "vehicles are left on the way";
    return std::nullopt;
  }

  // What has left and what is ready are both linear but for the ends of steps and the corners of
  // the curve.
  Finding check_departures(StandId home, IdVector<Group, Capacity>& sent) const {
    const Group source = flow_.stands[home].source;
    const DepartureCurve& curve = problem_.timing.curve(source);
    const Capacity vehicles = terminals_.sources[index_of(source)].limit;
    auto corner = curve.points.begin();
    Time from = flow_.stands[home].start;
    WideCapacity gone = 0;
    for (const WideCapacity amount : leaving_by_step(home)) {
      const auto is_early = [&](Time time) {
        const Capacity ready = curve.ready_before(time, vehicles, DepartureCurve::Rounded::down);
        return amount * (time - from) > (ready - gone) * flow_.step;
      };
      bool fails = amount > vehicles || (amount > 0 && is_early(from + flow_.step));
      for (; corner != curve.points.end() && corner->time < from + flow_.step; ++corner)
        fails = fails || (corner->time > from && is_early(corner->time));
      if (fails) return "vehicles leave before they are ready";
      gone += amount;
      from += flow_.step;
    }
    sent[source] = static_cast<Capacity>(gone);
    return std::nullopt;
  }

  Finding check_rooms() const {
    std::vector<WideCapacity> taken(terminals_.sinks.size());
    for (const Stream& stream : flow_.streams) {
      if (stream.sink == none<Group>) continue;
      const std::span<const Capacity> amounts = flow_.amounts_of(stream);
      if ((taken[index_of(stream.sink)] += std::reduce(amounts.begin(), amounts.end())) >
          terminals_.sinks[index_of(stream.sink)].limit)
        return "a sink takes more vehicles than it has room for";
    }
    return std::nullopt;
  }

  /// Each dart must allow the turn onto every dart that its vehicles could take next.
  Finding check_turns() const {
    if (problem_.roads.turns.empty()) return std::nullopt;
    IdVector<StandId, const Stream*> seen_from(flow_.stands.size());
    std::vector<StandId> pending;
    for (const Stream& stream : flow_.streams) {
      if (stream.dart != none<Dart>) pending = {stream.to};
      while (!pending.empty()) {
        const StandId stand = pending.back();
        pending.pop_back();
        if (stand == none<StandId> || std::exchange(seen_from[stand], &stream) == &stream) continue;
        for (const Stream* next : leaving_[stand]) {
          if (next->dart == none<Dart>) {
            pending.push_back(next->to);
          } else if (!problem_.roads.turns.allows(stream.dart, next->dart)) {
            return "a stream breaks a turn rule";
          }
        }
      }
    }
    return std::nullopt;
  }

  /// Vehicles count towards a node's limit when they leave the stands before it.
  bool passes_limit(const Stream& stream) const {
    const Stand& from = flow_.stands[stream.from];
    return from.source == none<Group> && !from.is_past_limit &&
           (stream.dart != none<Dart> || stream.to == none<StandId> ||
            flow_.stands[stream.to].is_past_limit);
  }

  Finding check_rates() const {
    enum class Resource : std::uint32_t {};
    const auto users = group_by_key<Resource, const Stream*>(resources_.count(), [&](auto emit) {
      for (const Stream& stream : flow_.streams) {
        if (stream.dart != none<Dart>) emit(id_at<Resource>(resources_.of(stream.dart)), &stream);
        const Node node = flow_.stands[stream.from].node;
        if (passes_limit(stream) && resources_.rate(resources_.of(node)) != unlimited)
          emit(id_at<Resource>(resources_.of(node)), &stream);
      }
    });
    for (const Resource resource : first_ids<Resource>(resources_.count())) {
      if (!users[resource].empty() && !fits(index_of(resource), users[resource]))
        return "more vehicles enter a dart or a node than its capacity allows";
    }
    return std::nullopt;
  }

  /// The load changes only where a step begins, and the capacity only at its own steps.
  bool fits(Resources::Resource resource, std::span<const Stream* const> streams) const {
    const std::vector<Time> changes = timing_.changes(resource);
    const auto fits_at = [&](Time time) {
      WideCapacity load = 0;
      for (const Stream* stream : streams) {
        const Time since = time - flow_.start_of(*stream);
        if (since >= 0 && since / flow_.step < stream->step_count)
          load += flow_.amounts_of(*stream)[since / flow_.step];
      }
      const Capacity rate =
          changes.empty() ? resources_.rate(resource) : timing_.rate(resource, time);
      return rate == unlimited || (load <= max_total_capacity &&
                                   load * problem_.period <= WideCapacity{rate} * flow_.step);
    };
    for (const Stream* stream : streams) {
      for (std::uint32_t step = 0; step < stream->step_count; ++step) {
        if (!fits_at(flow_.start_of(*stream) + step * flow_.step)) return false;
      }
    }
    return std::ranges::all_of(changes, fits_at);
  }

  const TimedProblem& problem_;
  const Network& network_;
  const LimitedTerminals& terminals_;
  const Resources& resources_;
  const DelayedTiming& timing_;
  const FlowOverTime& flow_;
  const LastChances* refuge_;
  std::vector<std::pair<Group, Node>> sink_nodes_;
  Grouping<StandId, const Stream*> leaving_;
  Grouping<StandId, const Stream*> entering_;
};

}  // namespace

Finding check_flow(const TimedProblem& problem, const Resources& resources,
                   const DelayedTiming& timing, const FlowOverTime& flow, const LastChances* refuge,
                   IdVector<Group, Capacity>& sent) {
  return FlowOverTimeChecker(problem, resources, timing, flow, refuge).check(sent);
}

WideCapacity arrived_by(const TimedProblem& problem, const FlowOverTime& flow, Time time) {
  WideCapacity arrived = 0;
  for (const Stream& stream : flow.streams) {
    if (stream.sink == none<Group>) continue;
    Time left = time - arrival_of(problem, flow, stream);
    for (const Capacity amount : flow.amounts_of(stream)) {
      arrived += WideCapacity{amount} * std::clamp<Time>(left, 0, flow.step);
      left -= flow.step;
    }
  }
  return arrived;
}

}  // namespace planar::evacuation_checks
