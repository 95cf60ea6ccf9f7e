#include "simulation/road_map.hpp"

#include "structures/radix_queue.hpp"

namespace planar::simulation {

RoadMap::RoadMap(const SimulationProblem& problem, const Network& roads)
    : network_(roads),
      terminals_(problem.roads.terminals),
      is_closed_node_(roads.node_count()),
      may_turn_back_(roads.node_count(), problem.roads.turns.empty() ? 1 : 0),
      sinks_at_(group_by_key<Node, Group>(roads.node_count(), [&](auto emit) {
        for (std::size_t sink = 0; sink < terminals_.sinks.size(); ++sink) {
          for (const Node node : terminals_.sinks[sink].nodes) emit(node, id_at<Group>(sink));
        }
      })) {
  for (const auto [node, limit] : terminals_.node_limits) is_closed_node_[node] = limit == 0;
  for (const Dart dart : roads.darts()) {
    is_open_.push_back(roads.capacity(dart) > 0 && !is_closed_node_[roads.head(dart)] ? 1 : 0);
    if (is_open(dart) && !sinks_at_[roads.head(dart)].empty()) into_sinks_.push_back(dart);
  }
  list_turns(problem.roads.turns);
  for (const TerminalGroup& sink : terminals_.sinks)
    places_left_.push_back(sink.limit == unlimited ? unlimited : sink.limit / problem.vehicle);
}

void RoadMap::list_turns(const TurnRules& rules) {
  onto_ = group_by_key<Dart, Dart>(network_.dart_count(), [&](auto emit) {
    for (const Dart from : network_.darts()) {
      for (const Dart onto : network_.darts_from(network_.head(from))) {
        if (is_open(from) && is_open(onto) && rules.allows(from, onto)) emit(from, onto);
      }
    }
  });
  from_ = group_by_key<Dart, Dart>(network_.dart_count(), [&](auto emit) {
    for (const Dart from : network_.darts()) {
      for (const Dart onto : onto_[from]) emit(onto, from);
    }
  });
}

void RoadMap::close(Dart dart) {
  if (!is_open(dart)) return;
  is_open_[dart] = 0;
  may_turn_back_[network_.tail(dart)] = 1;
  ++changes_;
}

Group RoadMap::sink_with_room(Node node) const {
  for (const Group sink : sinks_at_[node]) {
    if (places_left_[sink] > 0) return sink;
  }
  return none<Group>;
}

void RoadMap::take_place_in(Group sink) {
  if (places_left_[sink] == unlimited || --places_left_[sink] > 0) return;
  for (const Node node : terminals_.sinks[index_of(sink)].nodes) may_turn_back_[node] = 1;
  has_full_sink_ = true;
  ++changes_;
}

RoadMap::Guide RoadMap::guide(const IdVector<Dart, Time>& times, Rooms rooms) const {
  Guide after(network_.dart_count(), never);
  RadixQueue<Dart> queue;
  const auto reach = [&](Dart dart, Time time) {
    if (time < after[dart]) queue.push((after[dart] = time) + times[dart], dart);
  };
  for (const Dart dart : into_sinks_) {
    if (rooms == Rooms::ignored || sink_with_room(network_.head(dart)) != none<Group>)
      reach(dart, 0);
  }
  while (!queue.empty()) {
    const auto [time, dart] = queue.pop();
    if (time > after[dart] + times[dart] || !is_open(dart)) continue;
    for (const Dart before : from_[dart]) reach(before, time);
    const Node node = network_.tail(dart);
    if (may_turn_back_[node] != 0 && !is_closed_node_[node]) reach(reverse(dart), time);
  }
  return after;
}

}  // namespace planar::simulation
