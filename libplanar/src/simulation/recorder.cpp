#include "simulation/recorder.hpp"

#include <algorithm>

namespace planar::simulation {
namespace {

constexpr std::size_t most_frames = 120;
constexpr std::size_t most_queues = 200;

/// Its vehicles that could have left by then, which are its first.
std::uint32_t due_before(const Lanes& traffic, const Lanes::LaneState& lane, Time now) {
  if (lane.count == 0 || lane.last_may_leave < now) return lane.count;
  std::uint32_t count = 0;
  for (Car car = lane.first; traffic.cars[car].may_leave < now; car = traffic.cars[car].behind)
    ++count;
  return count;
}

/// For each lane with a queue, the lane at the head of all that it waits for. A lane in the midst
/// of a queue is free for a moment after each move, so its last blocker counts while that is
/// crowded.
IdVector<Lane, Lane> queue_heads(const Lanes& traffic,
                                 const IdVector<Lane, std::uint32_t>& queued) {
  IdVector<Lane, Lane> heads(queued.size(), none<Lane>);
  std::vector<Lane> path;
  for (const Lane start : queued.ids()) {
    if (queued[start] == 0) continue;
    Lane lane = start;
    while (heads[lane] == none<Lane>) {
      path.push_back(heads[lane] = lane);
      const Dart ahead = traffic.lanes[lane].last_blocker;
      if (ahead == none<Dart>) break;
      const Lanes::LaneState& state = traffic.lanes[lane_of(ahead)];
      if (state.count + 1 < state.storage || state.count == 0) break;
      lane = lane_of(ahead);
    }
    for (const Lane head = heads[lane]; const Lane member : std::exchange(path, {}))
      heads[member] = head;
  }
  return heads;
}

}  // namespace

void Recorder::record(Lanes& traffic) {
  const Time now = next_time();
  IdVector<Lane, std::uint32_t> queued(traffic.lanes.size());
  std::vector<Simulation::Traffic> frame;
  for (const Lane lane : traffic.lanes.ids()) {
    Lanes::LaneState& state = traffic.lanes[lane];
    queued[lane] = due_before(traffic, state, now);
    if (traffic.is_dart(lane) && (state.entered > 0 || queued[lane] > 0))
      frame.push_back({Dart{index_of(lane)}, std::exchange(state.entered, 0), queued[lane]});
  }
  note_queues(traffic, queued);
  frames_.push_back(std::move(frame));
  if (frames_.size() == most_frames) merge_frames();
}

void Recorder::note_queues(const Lanes& traffic, const IdVector<Lane, std::uint32_t>& queued) {
  const IdVector<Lane, Lane> heads = queue_heads(traffic, queued);
  const auto dart_at = [](Lane lane) { return Dart{index_of(lane)}; };
  IdVector<Dart, std::uint32_t> on_roads(traffic.dart_count);
  for (const Lane lane : first_ids<Lane>(traffic.dart_count)) {
    if (queued[lane] > 0) on_roads[dart_at(heads[lane])] += queued[lane];
  }
  longest_.resize(traffic.dart_count);
  for (const Dart head : on_roads.ids()) {
    if (on_roads[head] > std::max(longest_[head].on_roads, 1U))
      longest_[head] = {head, next_time(), on_roads[head]};
  }
  for (const Lane lane : queued.ids()) {
    if (queued[lane] == 0 || !traffic.is_dart(heads[lane])) continue;
    Simulation::Queue& queue = longest_[dart_at(heads[lane])];
    if (queue.time != next_time()) continue;
    if (traffic.is_dart(lane)) {
      queue.darts.push_back(dart_at(lane));
    } else {
      queue.at_home += queued[lane];
    }
  }
}

void Recorder::merge_frames() {
  for (std::size_t pair = 0; pair < frames_.size() / 2; ++pair) {
    std::vector<Simulation::Traffic>& earlier = frames_[2 * pair];
    for (Simulation::Traffic& traffic : earlier) traffic.queued = 0;
    std::vector<Simulation::Traffic> both;
    std::ranges::merge(earlier, frames_[2 * pair + 1], std::back_inserter(both), {},
                       &Simulation::Traffic::dart, &Simulation::Traffic::dart);
    std::vector<Simulation::Traffic> merged;
    for (const Simulation::Traffic traffic : both) {
      if (merged.empty() || merged.back().dart != traffic.dart) merged.push_back({traffic.dart});
      merged.back().entered += traffic.entered;
      merged.back().queued += traffic.queued;
    }
    frames_[pair] = std::move(merged);
  }
  frames_.resize(frames_.size() / 2);
  frame_ *= 2;
}

void Recorder::finish(Simulation& result) && {
  result.frame = frame_;
  result.frames = std::move(frames_);
  std::erase_if(longest_, [](const Simulation::Queue& queue) { return queue.on_roads == 0; });
  result.queues = std::move(longest_);
  std::ranges::stable_sort(result.queues, std::greater{}, &Simulation::Queue::on_roads);
  result.queues.resize(std::min(result.queues.size(), most_queues));
}

std::vector<std::vector<Dart>> locked_rings(const Lanes& traffic) {
  const auto next = [&](Dart dart) { return traffic.lanes[lane_of(dart)].blocked_by; };
  IdVector<Dart, Dart> seen_from(traffic.dart_count, none<Dart>);
  std::vector<std::vector<Dart>> rings;
  for (const Dart start : seen_from.ids()) {
    Dart dart = start;
    for (; dart != none<Dart> && seen_from[dart] == none<Dart>; dart = next(dart))
      seen_from[dart] = start;
    if (dart == none<Dart> || seen_from[dart] != start) continue;
    std::vector<Dart>& ring = rings.emplace_back(1, dart);
    while (next(ring.back()) != dart) ring.push_back(next(ring.back()));
  }
  return rings;
}

}  // namespace planar::simulation
