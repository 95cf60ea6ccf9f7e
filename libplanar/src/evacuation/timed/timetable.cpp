#include "evacuation/timed/timetable.hpp"

#include <algorithm>

namespace planar::over_time {
namespace {

/// The steps of the timing, with each given to both darts where those share their lanes. They are
/// sorted by time, and have the capacity that their dart then has in all.
std::vector<Timing::CapacityStep> steps_with_contraflow(const TimedProblem& problem) {
  const Network& network = problem.roads.prepared.network();
  IdVector<Edge, bool> is_shared(network.edge_count());
  for (const Edge edge : problem.roads.contraflow) is_shared[edge] = true;
  IdVector<Dart, Capacity> own(network.capacities().begin(), network.capacities().end());
  IdVector<Dart, bool> has_begun(network.dart_count());
  std::vector<Timing::CapacityStep> steps;
  const auto note = [&](Dart dart, Time from) {
    if (!is_shared[edge_of(dart)]) return steps.push_back({dart, from, own[dart]});
    const auto both = static_cast<Capacity>(
        std::min<WideCapacity>(WideCapacity{own[dart]} + own[reverse(dart)], unlimited));
    steps.push_back({dart, from, both});
    steps.push_back({reverse(dart), from, both});
    has_begun[reverse(dart)] = true;
  };
  std::vector<Timing::CapacityStep> given = problem.timing.capacity_steps;
  std::ranges::stable_sort(given, {}, &Timing::CapacityStep::from);
  for (const auto [dart, from, capacity] : given) {
    if (!has_begun[dart]) note(dart, -Timetable::far);
    has_begun[dart] = true;
    own[dart] = std::min(capacity, network.capacity(dart));
    note(dart, from == -max_timing ? -Timetable::far : from);
  }
  return steps;
}

}  // namespace

Timetable::Tables Timetable::tables_of(const TimedProblem& problem) {
  const std::size_t dart_count = problem.travel_times.size();
  const std::vector<Timing::CapacityStep> steps = steps_with_contraflow(problem);
  Tables tables{IdVector<Dart, Time>(dart_count, far),
                group_by_key<Dart, Step>(dart_count, [&](auto emit) {
                  for (const auto [dart, from, capacity] : steps) emit(dart, {from, capacity});
                })};
  for (const auto [dart, from, capacity] : steps) {
    Time& last = tables.last_entry[dart];
    last = capacity > 0 ? far : std::min(last, from);
    tables.last_change = std::max(tables.last_change, from);
  }
  for (const auto [edge, time] : problem.timing.closings) {
    for (const Dart dart : {forward_dart(edge), backward_dart(edge)})
      tables.last_entry[dart] =
          std::min(tables.last_entry[dart], time - problem.travel_times[dart]);
    tables.last_change = std::max(tables.last_change, time);
  }
  return tables;
}

Timetable::Timetable(const TimedProblem& problem)
    : timing_(&problem.timing), tables_(std::make_shared<const Tables>(tables_of(problem))) {}

Timetable Timetable::delayed_by(Time delay) const {
  Timetable copy = *this;
  copy.delay_ += delay;
  return copy;
}

Time Timetable::last_entry(Dart dart) const {
  if (dart == none<Dart> || tables_->last_entry[dart] == far) return far;
  return tables_->last_entry[dart] - delay_;
}

template <class Take>
void Timetable::for_each_piece(const ArcData& arc, Time from, Time until, Take take) const {
  if (from >= until) return;
  if (!varies(arc)) return take(Band{from, until, arc.capacity});
  const std::span<const Step> steps = tables_->steps[arc.dart];
  auto next = std::ranges::upper_bound(steps, std::max(from + delay_, -far), {}, &Step::from);
  for (; from < until; ++next) {
    const Time end = next == steps.end() ? until : std::min(until, next->from - delay_);
    if (from < end) take(Band{from, end, std::prev(next)->rate});
    if (next == steps.end()) return;
    from = end;
  }
}

Capacity Timetable::least_rate(const ArcData& arc, Time from, Time until) const {
  Capacity least = arc.capacity;
  for_each_piece(arc, from, until, [&](Band piece) { least = std::min(least, piece.rate); });
  return least;
}

WideCapacity Timetable::passing(const ArcData& arc, Time from, Time until) const {
  constexpr WideCapacity huge = WideCapacity{unlimited} * unlimited / 2;
  WideCapacity total = 0;
  for_each_piece(arc, from, std::min(until, last_entry(arc.dart)), [&](Band piece) {
    total += piece.rate == unlimited ? huge : WideCapacity{piece.rate} * (piece.until - piece.from);
    total = std::min(total, huge);
  });
  return total;
}

// A band begins where the capacity rises, and ends where that falls below it again.
void Timetable::for_each_band(const ArcData& arc, const std::function<void(Band)>& take) const {
  std::vector<Step> rises;  // Those that have not ended, each with the capacity that it rose to.
  const auto change_to = [&](Time now, Capacity rate) {
    while (!rises.empty() && rises.back().rate > rate) {
      const Step top = rises.back();
      rises.pop_back();
      const Capacity below = rises.empty() ? 0 : rises.back().rate;
      take({top.from, now, top.rate == unlimited ? unlimited : top.rate - std::max(below, rate)});
      if (below < rate) rises.push_back({top.from, rate});
    }
    if (rate > (rises.empty() ? 0 : rises.back().rate)) rises.push_back({now, rate});
  };
  const Time end = last_entry(arc.dart);
  for_each_piece(arc, -far, end, [&](Band piece) { change_to(piece.from, piece.rate); });
  change_to(end, 0);
}

}  // namespace planar::over_time
