#include "simulation/navigator.hpp"

#include <algorithm>

#include "network/overflow.hpp"

namespace planar::simulation {

template <class TimeOn>
std::pair<Dart, Time> Navigator::best(Lane lane, const RoadMap::Guide& after,
                                      TimeOn time_on) const {
  std::pair least{none<Dart>, never};
  const auto consider = [&](Dart dart) {
    if (after[dart] >= least.second) return;
    if (const Time time = time_on(dart) + after[dart]; time < least.second) least = {dart, time};
  };
  if (traffic_.is_dart(lane)) {
    map_.for_each_turn(Dart{index_of(lane)}, consider);
  } else {
    map_.for_each_start(traffic_.source_at(lane), consider);
  }
  return least;
}

Navigator::Navigator(const SimulationProblem& problem, const RoadMap& map, const Lanes& traffic,
                     const IdVector<Dart, Time>& headways)
    : travel_times_(problem.travel_times),
      map_(map),
      traffic_(traffic),
      headways_(headways),
      longest_wait_(max_time / (traffic.dart_count + 1)) {
  renew(open_roads_, travel_times_, RoadMap::Rooms::count);
  present_ = open_roads_;
  const std::vector<TerminalGroup>& sources = problem.roads.terminals.sources;
  const auto has_room = [&](Node node) { return map.sink_with_room(node) != none<Group>; };
  for (const Lane lane : first_ids<Lane>(traffic.dart_count + sources.size())) {
    const bool is_there =
        traffic.is_dart(lane)
            ? open_roads_.after[Dart{index_of(lane)}] == 0
            : std::ranges::any_of(sources[index_of(traffic.source_at(lane))].nodes, has_room);
    const auto [next, time] =
        is_there ? std::pair(none<Dart>, Time{0})
                 : best(lane, open_roads_.after, [&](Dart dart) { return travel_times_[dart]; });
    usual_next_.push_back(next);
    if (!traffic.is_dart(lane)) drives_.push_back(time);
  }
}

void Navigator::renew(Knowledge& knowledge, const IdVector<Dart, Time>& times,
                      RoadMap::Rooms rooms) {
  knowledge = {map_.guide(times, rooms), map_.changes(), choices_};
  ++searches_;
}

// A fire closes thousands of roads. So a guide is made anew only once the choices have cost about
// as much as that does. Until then it may lead towards a closure, where the driver turns away
// again.
bool Navigator::is_due(const Knowledge& knowledge) const {
  constexpr std::uint64_t free_darts = 2000;
  return knowledge.changes != map_.changes() &&
         choices_ - knowledge.choices + free_darts >= traffic_.dart_count;
}

// The queue that is there must leave first. Where that is blocked, how long its first vehicle has
// needed tells more.
Time Navigator::delay_on(Dart dart, Time now) const {
  const Lanes::LaneState& lane = traffic_.lanes[lane_of(dart)];
  if (lane.count == 0) return travel_times_[dart];
  const Time overdue = std::max<Time>(now - lane.first_may_leave, 0);
  const WideCapacity queueing = WideCapacity{lane.count} * headways_[dart];
  const WideCapacity delay = std::max<WideCapacity>(travel_times_[dart] + overdue, queueing);
  return static_cast<Time>(std::min<WideCapacity>(delay, travel_times_[dart] + longest_wait_));
}

void Navigator::broadcast(Time now) {
  IdVector<Dart, Time> delays(travel_times_.size());
  for (const Dart dart : delays.ids()) delays[dart] = delay_on(dart, now);
  renew(present_, delays, RoadMap::Rooms::count);
}

Dart Navigator::choose(Lane lane, Lanes::CarState& driver, Time now) {
  ++choices_;
  if (driver.is_informed) {
    if (is_due(present_)) broadcast(now);
    return best(lane, present_.after, [&](Dart dart) { return delay_on(dart, now); }).first;
  }
  const Dart usual = usual_next_[lane];
  driver.was_turned_away = driver.was_turned_away || usual == none<Dart> || !map_.is_open(usual);
  if (!driver.was_turned_away) return usual;
  if (is_due(open_roads_)) renew(open_roads_, travel_times_, RoadMap::Rooms::count);
  return best(lane, open_roads_.after, [&](Dart dart) { return travel_times_[dart]; }).first;
}

bool Navigator::lacks_only_room(Lane lane) {
  if (!map_.has_full_sink()) return false;
  if (any_sink_.after.empty() || is_due(any_sink_))
    renew(any_sink_, travel_times_, RoadMap::Rooms::ignored);
  const bool is_at_sink = traffic_.is_dart(lane) ? any_sink_.after[Dart{index_of(lane)}] == 0
                                                 : drives_[traffic_.source_at(lane)] == 0;
  return is_at_sink || best(lane, any_sink_.after, [](Dart) { return 0; }).first != none<Dart>;
}

}  // namespace planar::simulation
