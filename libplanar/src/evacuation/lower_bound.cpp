#include "evacuation/lower_bound.hpp"

#include <algorithm>

#include "base/min_heap.hpp"
#include "evacuation/quickest_routes.hpp"
#include "network/overflow.hpp"
#include "planar/error.hpp"

namespace planar::escape {
namespace {

/// Successive shortest paths, until the next would arrive too late to help.
///
/// Each vertex has a potential, a lower bound on its distance from the held sources, under which no
/// residual arc has a negative cost. The doors wait in a queue by their potentials. The first one
/// searches backwards for its true distance and raises the potentials that it passed. If that was
/// its place in the queue, no door has a shorter path. So a search costs only what lies between one
/// door and its nearest source, however many doors and sources there are.
class SteadyFlow {
 public:
  SteadyFlow(const EscapeGraph& graph, const Blockade& suspect)
      : graph_(graph),
        suspect_(suspect),
        flow_(graph.arc_count()),
        potential_(graph.vertex_count()),
        steps_(graph.vertex_count()) {
    potential_ = distances(0);
    for (const Arc door : graph_.doors()) {
      if (is_open(door) && potential_[graph_[door].tail] != unreached)
        doors_.emplace(distance_through(door), door);
    }
  }

  /// The time in which the flow sends `more`, in vehicles times the period, and all before.
  Time grow_by(WideCapacity more) {
    work_ += more;
    while (!doors_.empty()) {
      const auto [length, door] = doors_.top();
      if (length > max_time || rate_ * length >= work_) break;
      doors_.pop();
      const Vertex source = search_from(graph_[door].tail);
      if (source == none<Vertex>) continue;
      if (distance_through(door) == length) {
        const Capacity amount = augment(source, door);
        if (amount == unlimited) return length;
        rate_ += amount;
        work_ += WideCapacity{amount} * length;
      }
      if (room_on(door) > 0) doors_.emplace(distance_through(door), door);
    }
    if (rate_ == 0) return 0;
    if (work_ / rate_ > max_time) {
      throw Error(Fault::too_large,
                  "the evacuation takes longer than can be counted. Check the vehicles, and the "
                  "unit of the capacities");
    }
    return static_cast<Time>(work_ / rate_);
  }

  /// The distances are the dual solution: no vehicle that avoids the roadblocks is anywhere sooner.
  std::vector<Blockade::Roadblock> roadblocks(Time deadline) const {
    const IdVector<Vertex, Time> distance = distances(deadline);
    std::vector<Blockade::Roadblock> blocks;
    for (const Arc arc : graph_.arcs()) {
      const EscapeGraph::Way& way = graph_[arc];
      if (flow_[arc] == 0) continue;
      const Time until =
          (graph_.is_sink(way.head) ? deadline : std::min(deadline, distance[way.head])) - way.time;
      if (distance[way.tail] >= until) continue;
      blocks.push_back(
          {way.dart, way.dart == none<Dart> ? way.end : none<Node>, distance[way.tail], until});
    }
    return blocks;
  }

  /// A path without a limit can take everyone, so it stands for the whole flow.
  bool is_boundless() const { return boundless_.has_value(); }
  double rate() const { return is_boundless() ? 1 : static_cast<double>(rate_); }

  std::vector<DartFlow> dart_flows() const {
    if (boundless_) return *boundless_;
    std::vector<DartFlow> flows;
    for (const Arc arc : graph_.arcs()) {
      if (flow_[arc] > 0 && graph_[arc].dart != none<Dart>)
        flows.push_back({graph_[arc].dart, flow_[arc]});
    }
    return flows;
  }

 private:
  static constexpr Time unreached = INT64_MAX;
  /// The potential of what a search found cut off. It is finite, so that it still orders them.
  static constexpr Time cut_off = 16 * max_time;

  /// How a search came to a vertex, from the door.
  struct Step {
    Time distance = unreached;
    Arc arc = none<Arc>;
  };

  bool is_open(Arc door) const { return !suspect_.is_full[graph_.sink_at(graph_[door].head)]; }
  bool is_held(Vertex vertex) const {
    return graph_.is_source(vertex) && suspect_.is_held[graph_.source_at(vertex)];
  }
  Time distance_through(Arc door) const {
    return potential_[graph_[door].tail] + graph_[door].time;
  }
  Capacity room_on(Arc arc) const {
    return graph_[arc].capacity == unlimited ? unlimited : graph_[arc].capacity - flow_[arc];
  }

  /// In the residual graph, from the held sources at time 0 and from the sinks at the deadline.
  IdVector<Vertex, Time> distances(Time deadline) const {
    IdVector<Vertex, Time> distance(graph_.vertex_count(), unreached);
    MinHeap<std::pair<Time, Vertex>> queue;
    const auto reach = [&](Vertex vertex, Time time) {
      if (graph_.is_sink(vertex) || time >= distance[vertex]) return;
      distance[vertex] = time;
      queue.emplace(time - potential_[vertex], vertex);
    };
    for (const Group source : graph_.sources()) {
      if (suspect_.is_held[source]) reach(graph_.hub_of_source(source), 0);
    }
    for (const Arc door : graph_.doors()) {
      if (flow_[door] > 0) reach(graph_[door].tail, deadline - graph_[door].time);
    }
    while (!queue.empty()) {
      const auto [key, vertex] = queue.top();
      queue.pop();
      if (key > distance[vertex] - potential_[vertex]) continue;
      for (const Arc arc : graph_.arcs_from(vertex)) {
        if (room_on(arc) > 0) reach(graph_[arc].head, distance[vertex] + graph_[arc].time);
      }
      for (const Arc arc : graph_.arcs_into(vertex)) {
        if (flow_[arc] > 0) reach(graph_[arc].tail, distance[vertex] - graph_[arc].time);
      }
    }
    return distance;
  }

  /// Returns the nearest held source, if there is one.
  Vertex search_from(Vertex start) {
    for (const Vertex vertex : seen_) steps_[vertex] = {};
    seen_.clear();
    MinHeap<std::tuple<Time, Time, Vertex>> queue;
    const auto reach = [&](Vertex vertex, Time distance, Arc arc) {
      if (potential_[vertex] == unreached || distance >= steps_[vertex].distance) return;
      if (steps_[vertex].distance == unreached) seen_.push_back(vertex);
      steps_[vertex] = {distance, arc};
      queue.emplace(distance + potential_[vertex], potential_[vertex], vertex);
    };
    Vertex source = none<Vertex>;
    Time length = cut_off;
    for (reach(start, 0, none<Arc>); !queue.empty();) {
      const auto [key, potential, vertex] = queue.top();
      queue.pop();
      const Time distance = steps_[vertex].distance;
      if (key > distance + potential) continue;
      if (is_held(vertex) || key > cut_off / 2) {
        if (is_held(vertex)) source = vertex;
        length = std::min(key, cut_off);
        break;
      }
      for (const Arc arc : graph_.arcs_into(vertex)) {
        if (room_on(arc) > 0) reach(graph_[arc].tail, distance + graph_[arc].time, arc);
      }
      for (const Arc arc : graph_.arcs_from(vertex)) {
        if (flow_[arc] > 0) reach(graph_[arc].head, distance - graph_[arc].time, arc);
      }
    }
    for (const Vertex vertex : seen_)
      potential_[vertex] = std::max(potential_[vertex], length - steps_[vertex].distance);
    return source;
  }

  /// Fills the path that the last search found. One without a limit is only noted.
  Capacity augment(Vertex source, Arc door) {
    const auto for_each_arc = [&](const auto& visit) {
      for (Vertex vertex = source; steps_[vertex].arc != none<Arc>;) {
        const Arc arc = steps_[vertex].arc;
        const bool is_along = graph_[arc].tail == vertex;
        visit(arc, is_along);
        vertex = is_along ? graph_[arc].head : graph_[arc].tail;
      }
      visit(door, true);
    };
    Capacity amount = unlimited;
    for_each_arc([&](Arc arc, bool is_along) {
      amount = std::min(amount, is_along ? room_on(arc) : flow_[arc]);
    });
    if (amount == unlimited) boundless_.emplace();
    for_each_arc([&](Arc arc, bool is_along) {
      if (amount != unlimited) {
        flow_[arc] += is_along ? amount : -amount;
      } else if (graph_[arc].dart != none<Dart>) {
        boundless_->push_back({graph_[arc].dart, 1});
      }
    });
    return amount;
  }

  const EscapeGraph& graph_;
  const Blockade& suspect_;
  IdVector<Arc, Capacity> flow_;
  IdVector<Vertex, Time> potential_;
  IdVector<Vertex, Step> steps_;
  std::vector<Vertex> seen_;
  MinHeap<std::pair<Time, Arc>> doors_;
  std::optional<std::vector<DartFlow>> boundless_;
  WideCapacity rate_ = 0;
  // What is to be sent, and the flow's cost: the rate needs the time for both.
  WideCapacity work_ = 0;
};

}  // namespace

LowerBound time_to_send(const EscapeGraph& graph, const Blockade& suspect, Capacity owed,
                        Time period, Capacity spare) {
  if (owed <= 0) return {};
  SteadyFlow flow(graph, suspect);
  const Time time = flow.grow_by(WideCapacity{owed} * period);
  LowerBound bound{time,
                   {suspect.is_held, suspect.is_full, flow.roadblocks(time)},
                   flow.dart_flows(),
                   flow.rate()};
  if (spare > 0 && !flow.is_boundless()) {
    flow.grow_by(WideCapacity{spare} * period);
    bound.spare_routes = flow.dart_flows();
  }
  return bound;
}

}  // namespace planar::escape
