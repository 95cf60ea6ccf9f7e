#include "evacuation/timed/timed_preflow.hpp"

#include <algorithm>

namespace planar::over_time {
namespace {

Capacity room_of(const TimeSteps& steps, Group sink) {
  return std::min(steps.demand().rooms[sink], steps.plenty());
}

/// The first and the last step from `first` up to but excluding `end` with an amount. They give
/// `end` and `first - 1` if there is none.
int first_with_any(std::span<const Capacity> amounts, int first, int end) {
  while (first < end && amounts[first] <= 0) ++first;
  return first;
}
int last_with_any(std::span<const Capacity> amounts, int first, int end) {
  while (end > first && amounts[end - 1] <= 0) --end;
  return end - 1;
}

}  // namespace

TimedPreflow::TimedPreflow(const CoreNetwork& core)
    : core_(&core),
      flow_(core.links().size(), core.steps().count()),
      residual_(core.links().size(), core.steps().count()),
      waiting_(core.junction_count(), core.steps().count()),
      excess_(core.junction_count(), core.steps().count()),
      total_excess_(core.junction_count()) {
  for (const Group sink : core.steps().graph().sinks())
    total_excess_[core.junction_of(sink)] = -room_of(core.steps(), sink);
}

Capacity TimedPreflow::safe() const {
  Capacity total = 0;
  for (const Group sink : core_->steps().graph().sinks())
    total += room_of(core_->steps(), sink) +
             std::min<Capacity>(total_excess_[core_->junction_of(sink)], 0);
  return total;
}

void TimedPreflow::add_steps(int horizon) {
  for (const Junction junction : total_excess_.ids()) {
    for (int step = horizon_; step < horizon; ++step)
      total_excess_[junction] += excess_[junction][step] = core_->supply(junction)[step];
  }
  for (const Link link : core_->links().ids()) {
    for (int step = horizon_; step < horizon; ++step)
      residual_[link][step] = core_->steps().capacity(core_->links()[link].arc, step);
  }
  horizon_ = horizon;
}

IdVector<TimedPreflow::Junction, int> TimedPreflow::source_side() const {
  IdVector<Junction, int> first_step(core_->junction_count(), horizon_);
  std::vector<Stretch> found;
  const auto reach = [&](Junction junction, int step) {
    if (core_->is_sink(junction)) step = total_excess_[junction] < 0 ? horizon_ : 0;
    if (step >= first_step[junction]) return;
    while (step > 0 && waiting_[junction][step - 1] > 0) --step;
    found.push_back({junction, step, std::exchange(first_step[junction], step)});
  };
  for (const Junction junction : first_step.ids()) {
    if (total_excess_[junction] > 0)
      reach(junction, first_with_any(excess_[junction], 0, horizon_));
  }
  // NOLINTNEXTLINE(modernize-loop-convert): it grows.
  for (std::size_t next = 0; next < found.size(); ++next) {
    const auto [junction, first, end] = found[next];
    for (const Link link : core_->links_from(junction)) {
      const auto [tail, head, shift, arc] = core_->links()[link];
      const int until = std::min(end, first_step[head] - shift);
      if (const int step = first_with_any(residual_[link], first, until); step < until)
        reach(head, step + shift);
    }
    for (const Link link : core_->links_into(junction)) {
      const auto [tail, head, shift, arc] = core_->links()[link];
      const int until = std::min(end - shift, first_step[tail]);
      if (const int step = first_with_any(flow_[link], std::max(first - shift, 0), until);
          step < until)
        reach(tail, step);
    }
  }
  return first_step;
}

// A breadth-first search from the sinks. No excess can ever reach what lies before the source side,
// so it leaves that out. Where there is no queue, that is all but the new steps.
std::uint64_t TimedPreflow::find_stretches(std::vector<Stretch>& stretches) {
  IdVector<Junction, int>& before = reaches_room_before_ = alive_from_;
  stretches.clear();
  const auto reach = [&](Junction junction, int step) {
    if (core_->is_sink(junction)) step = horizon_ - 1;
    while (waiting_[junction][step] > 0) ++step;
    stretches.push_back({junction, std::exchange(before[junction], step + 1), step + 1});
  };
  for (const Group sink : core_->steps().graph().sinks()) {
    const Junction junction = core_->junction_of(sink);
    before[junction] = 0;
    if (total_excess_[junction] < 0) reach(junction, 0);
  }
  // NOLINTNEXTLINE(modernize-loop-convert): it grows.
  for (std::size_t next = 0; next < stretches.size(); ++next) {
    const auto [junction, first, end] = stretches[next];
    for (const Link link : core_->links_into(junction)) {
      const auto [tail, head, shift, arc] = core_->links()[link];
      const int from = std::max(first - shift, before[tail]);
      if (const int step = last_with_any(residual_[link], from, end - shift); step >= from)
        reach(tail, step);
    }
    for (const Link link : core_->links_from(junction)) {
      const auto [tail, head, shift, arc] = core_->links()[link];
      const int from = std::max(first, before[head] - shift);
      if (const int step = last_with_any(flow_[link], from, end); step >= from)
        reach(head, step + shift);
    }
  }
  return stretches.size();
}

inline Capacity TimedPreflow::push_from(Junction junction, int step, Capacity amount) {
  const auto push = [&](Junction to, int at, Capacity& room, Capacity& back) {
    if (at >= reaches_room_before_[to] || room == 0 ||
        (at < alive_from_[to] && !core_->is_sink(to)))
      return;
    const Capacity moved = std::min(amount, room);
    room -= moved;
    back += moved;
    amount -= moved;
    excess_[to][at] += moved;
    total_excess_[to] += moved;
  };
  for (const Link link : core_->links_from(junction)) {
    const CoreNetwork::LinkData& data = core_->links()[link];
    push(data.head, step + data.shift, residual_[link][step], flow_[link][step]);
    if (amount == 0) return 0;
  }
  for (const Link link : core_->links_into(junction)) {
    const CoreNetwork::LinkData& data = core_->links()[link];
    if (const int at = step - data.shift; at >= 0)
      push(data.tail, at, flow_[link][at], residual_[link][at]);
    if (amount == 0) return 0;
  }
  return amount;
}

// Going forwards, what does not fit waits for the next step. What is left at the end then goes
// back, as far as others have waited.
bool TimedPreflow::discharge(Stretch stretch) {
  const auto [junction, first, end] = stretch;
  reaches_room_before_[junction] = first;
  if (total_excess_[junction] <= 0) return false;
  if (core_->is_sink(junction)) {
    for (int step = end - 1; step >= 0 && total_excess_[junction] > 0; --step)
      total_excess_[junction] = push_from(junction, step, total_excess_[junction]);
    return true;
  }
  const std::span<Capacity> excess = excess_[junction];
  const std::span<Capacity> waiting = waiting_[junction];
  const int start = first_with_any(excess, first, end);
  if (start == end) return false;
  Capacity carried = 0;
  Capacity gathered = 0;
  for (int step = start; step < end; ++step) {
    gathered += excess[step];
    carried += std::exchange(excess[step], 0);
    if (carried > 0) carried = push_from(junction, step, carried);
    if (step + 1 < end) waiting[step] += carried;
  }
  Capacity stuck = 0;
  for (int step = end - 1; carried > 0; --step) {
    if (step < start) carried = push_from(junction, step, carried);
    const Capacity back = step > first ? std::min(carried, waiting[step - 1]) : 0;
    stuck += excess[step] = carried - back;
    carried = back;
    if (back > 0) waiting[step - 1] -= back;
  }
  total_excess_[junction] += stuck - gathered;
  return true;
}

// The source side only shrinks, unless a sink fills up. So it is found anew now and then, and
// before the last phase.
std::uint64_t TimedPreflow::extend_to(int horizon) {
  constexpr int phases_per_source_side = 8;
  add_steps(horizon);
  std::uint64_t visits = 0;
  std::vector<Stretch> stretches;
  const auto run_phase = [&] {
    visits += find_stretches(stretches);
    bool has_moved = false;
    for (std::size_t index = stretches.size(); index-- > 0;)
      has_moved = discharge(stretches[index]) || has_moved;
    return has_moved;
  };
  for (int phases = 1; phases > 0;) {
    alive_from_ = source_side();
    for (phases = 0; phases < phases_per_source_side && run_phase();) ++phases;
  }
  return visits;
}

}  // namespace planar::over_time
