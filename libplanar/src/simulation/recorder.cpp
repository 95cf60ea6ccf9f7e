#include "simulation/recorder.hpp"

#include <algorithm>

namespace planar::simulation {
namespace {

constexpr std::size_t most_frames = 120;
constexpr std::size_t most_queues = 200;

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
    for (Car car = state.first; car != none<Car> && traffic.cars[car].may_leave < now;
         car = traffic.cars[car].behind)
      ++queued[lane];
    if (traffic.is_dart(lane) && (state.entered > 0 || queued[lane] > 0))
      frame.push_back({Dart{index_of(lane)}, std::exchange(state.entered, 0), queued[lane]});
  }
  note_queues(traffic, queued);
  frames_.push_back(std::move(frame));
  if (frames_.size() == most_frames) merge_frames();
}

void Recorder::note_queues(const Lanes& traffic, const IdVector<Lane, std::uint32_t>& queued) {
  const IdVector<Lane, Lane> heads = queue_heads(traffic, queued);
  std::map<Lane, Simulation::Queue> queues;
  for (const Lane lane : queued.ids()) {
    if (queued[lane] == 0 || !traffic.is_dart(heads[lane])) continue;
    Simulation::Queue& queue = queues[heads[lane]];
    (traffic.is_dart(lane) ? queue.on_roads : queue.at_home) += queued[lane];
    if (traffic.is_dart(lane)) queue.darts.push_back(Dart{index_of(lane)});
  }
  for (auto& [head, queue] : queues) {
    queue.bottleneck = Dart{index_of(head)};
    queue.time = next_time();
    if (queue.on_roads > 1 && queue.on_roads > longest_[queue.bottleneck].on_roads)
      longest_[queue.bottleneck] = std::move(queue);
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
  for (auto& [dart, queue] : longest_) result.queues.push_back(std::move(queue));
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
