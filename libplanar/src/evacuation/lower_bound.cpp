#include "evacuation/lower_bound.hpp"

#include <algorithm>

#include "base/min_heap.hpp"
#include "evacuation/quickest_routes.hpp"
#include "network/overflow.hpp"
#include "planar/error.hpp"

namespace planar::over_time {
namespace {

/// A minimum-cost flow by successive shortest paths, which stops when the next path would arrive
/// too late to help.
///
/// Each vertex has a potential, a lower bound on its distance from the held sources, under which no
/// residual arc has a negative cost. The sink arcs wait in a queue by their potentials. A backward
/// search from the first one finds its true distance, and raises the potentials that it passes. If
/// that distance equals its key in the queue, no sink arc has a shorter path. So a search reads
/// only what lies between one sink arc and its nearest source, however many of either there are.
class MinCostFlow {
 public:
  MinCostFlow(const EvacuationGraph& graph, const CutOverTime& terminal_cut)
      : graph_(graph),
        terminal_cut_(terminal_cut),
        flow_(graph.arc_count()),
        potential_(graph.vertex_count()),
        steps_(graph.vertex_count()) {
    potential_ = distances(0);
    for (const Arc sink_arc : graph_.sink_arcs()) {
      if (is_open(sink_arc) && potential_[graph_[sink_arc].tail] != unreached)
        sink_arcs_.emplace(distance_through(sink_arc), sink_arc);
    }
  }

  /// Raises the demand by `more`, in vehicles times the period, and returns the time for the whole
  /// demand.
  Time grow_by(WideCapacity more) {
    work_ += more;
    while (!sink_arcs_.empty()) {
      const Time length = sink_arcs_.top().first;
      if (length > max_time || rate_ * length >= work_) break;
      serve_first_sink_arc();
      if (is_unbounded()) return length;
    }
    if (rate_ == 0) return 0;
    if (work_ / rate_ > max_time) {
      throw Error(Fault::too_large,
                  "the evacuation takes longer than can be counted. Check the vehicles, and the "
                  "unit of the capacities");
    }
    return static_cast<Time>(work_ / rate_);
  }

  /// Takes all paths that arrive before the deadline.
  RepeatedFlow grow_until(Time deadline) {
    while (!sink_arcs_.empty() && sink_arcs_.top().first < deadline) serve_first_sink_arc();
    unbounded_.reset();
    return {dart_flows(), distances(deadline)};
  }

  /// The distances are the dual solution: no vehicle that avoids the roadblocks is anywhere sooner.
  std::vector<CutOverTime::Roadblock> roadblocks(Time deadline) const {
    const IdVector<Vertex, Time> distance = distances(deadline);
    std::vector<CutOverTime::Roadblock> blocks;
    for (const Arc arc : graph_.arcs()) {
      const EvacuationGraph::ArcData& data = graph_[arc];
      if (flow_[arc] == 0) continue;
      const Time until =
          (graph_.is_sink(data.head) ? deadline : std::min(deadline, distance[data.head])) -
          data.time;
      if (distance[data.tail] >= until) continue;
      blocks.push_back(
          {data.dart, data.dart == none<Dart> ? data.end : none<Node>, distance[data.tail], until});
    }
    return blocks;
  }

  /// A path without a limit can take everyone, so it stands for the whole flow.
  bool is_unbounded() const { return unbounded_.has_value(); }
  double rate() const { return is_unbounded() ? 1 : static_cast<double>(rate_); }

  std::vector<DartFlow> dart_flows() const {
    if (unbounded_) return *unbounded_;
    std::vector<DartFlow> flows;
    for (const Arc arc : graph_.arcs()) {
      if (flow_[arc] > 0 && graph_[arc].dart != none<Dart>)
        flows.push_back({graph_[arc].dart, flow_[arc]});
    }
    return flows;
  }

 private:
  static constexpr Time unreached = INT64_MAX;
  /// The potential of vertices that a search has found to be cut off. It is finite, so that
  /// differences among them keep their meaning.
  static constexpr Time cut_off = 16 * max_time;

  /// How a search came to a vertex, from the sink arc.
  struct Step {
    Time distance = unreached;
    Arc arc = none<Arc>;
  };

  bool is_open(Arc sink_arc) const {
    return !terminal_cut_.is_full[graph_.sink_at(graph_[sink_arc].head)];
  }
  bool is_held(Vertex vertex) const {
    return graph_.is_source(vertex) && terminal_cut_.is_held[graph_.source_at(vertex)];
  }
  Time distance_through(Arc sink_arc) const {
    return potential_[graph_[sink_arc].tail] + graph_[sink_arc].time;
  }
  Capacity residual(Arc arc) const {
    return graph_[arc].capacity == unlimited ? unlimited : graph_[arc].capacity - flow_[arc];
  }

  /// A sink arc with a path without a limit leaves the queue.
  void serve_first_sink_arc() {
    const auto [length, sink_arc] = sink_arcs_.top();
    sink_arcs_.pop();
    const Vertex source = search_from(graph_[sink_arc].tail);
    if (source == none<Vertex>) return;
    if (distance_through(sink_arc) == length) {
      const Capacity amount = augment(source, sink_arc);
      if (amount == unlimited) return;
      rate_ += amount;
      work_ += WideCapacity{amount} * length;
    }
    if (residual(sink_arc) > 0) sink_arcs_.emplace(distance_through(sink_arc), sink_arc);
  }

  /// The distances in the residual graph, from the held sources at time 0 and from the sinks at the
  /// deadline.
  IdVector<Vertex, Time> distances(Time deadline) const {
    IdVector<Vertex, Time> distance(graph_.vertex_count(), unreached);
    MinHeap<std::pair<Time, Vertex>> queue;
    const auto reach = [&](Vertex vertex, Time time) {
      if (graph_.is_sink(vertex) || time >= distance[vertex]) return;
      distance[vertex] = time;
      queue.emplace(time - potential_[vertex], vertex);
    };
    for (const Group source : graph_.sources()) {
      if (terminal_cut_.is_held[source]) reach(graph_.source_vertex(source), 0);
    }
    for (const Arc sink_arc : graph_.sink_arcs()) {
      if (flow_[sink_arc] > 0) reach(graph_[sink_arc].tail, deadline - graph_[sink_arc].time);
    }
    while (!queue.empty()) {
      const auto [key, vertex] = queue.top();
      queue.pop();
      if (key > distance[vertex] - potential_[vertex]) continue;
      for (const Arc arc : graph_.arcs_from(vertex)) {
        if (residual(arc) > 0) reach(graph_[arc].head, distance[vertex] + graph_[arc].time);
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
        if (residual(arc) > 0) reach(graph_[arc].tail, distance + graph_[arc].time, arc);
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
  Capacity augment(Vertex source, Arc sink_arc) {
    const auto for_each_arc = [&](const auto& visit) {
      for (Vertex vertex = source; steps_[vertex].arc != none<Arc>;) {
        const Arc arc = steps_[vertex].arc;
        const bool is_along = graph_[arc].tail == vertex;
        visit(arc, is_along);
        vertex = is_along ? graph_[arc].head : graph_[arc].tail;
      }
      visit(sink_arc, true);
    };
    Capacity amount = unlimited;
    for_each_arc([&](Arc arc, bool is_along) {
      amount = std::min(amount, is_along ? residual(arc) : flow_[arc]);
    });
    if (amount == unlimited) unbounded_.emplace();
    for_each_arc([&](Arc arc, bool is_along) {
      if (amount != unlimited) {
        flow_[arc] += is_along ? amount : -amount;
      } else if (graph_[arc].dart != none<Dart>) {
        unbounded_->push_back({graph_[arc].dart, 1});
      }
    });
    return amount;
  }

  const EvacuationGraph& graph_;
  const CutOverTime& terminal_cut_;
  IdVector<Arc, Capacity> flow_;
  IdVector<Vertex, Time> potential_;
  IdVector<Vertex, Step> steps_;
  std::vector<Vertex> seen_;
  MinHeap<std::pair<Time, Arc>> sink_arcs_;
  std::optional<std::vector<DartFlow>> unbounded_;
  WideCapacity rate_ = 0;
  // The demand plus the flow's cost. The time is this divided by `rate_`.
  WideCapacity work_ = 0;
};

}  // namespace

Capacity demand_of(const CutOverTime& terminal_cut, const GroupAmounts& vehicles,
                   const GroupAmounts& rooms, Capacity wanted) {
  for (const Group source : vehicles.ids())
    wanted -= terminal_cut.is_held[source] ? 0 : vehicles[source];
  for (const Group sink : rooms.ids())
    wanted -= terminal_cut.is_full[sink] ? std::min(wanted, rooms[sink]) : 0;
  return wanted;
}

LowerBound time_to_send(const EvacuationGraph& graph, const CutOverTime& terminal_cut,
                        Capacity demand, Time period, Capacity reserve) {
  if (demand <= 0) return {};
  MinCostFlow flow(graph, terminal_cut);
  const Time time = flow.grow_by(WideCapacity{demand} * period);
  LowerBound bound{time,
                   {terminal_cut.is_held, terminal_cut.is_full, flow.roadblocks(time)},
                   flow.dart_flows(),
                   flow.rate()};
  if (reserve > 0 && !flow.is_unbounded()) {
    flow.grow_by(WideCapacity{reserve} * period);
    bound.reserve_routes = flow.dart_flows();
  }
  return bound;
}

RepeatedFlow most_sent_by(const EvacuationGraph& graph, const CutOverTime& terminal_cut,
                          Time deadline) {
  return MinCostFlow(graph, terminal_cut).grow_until(deadline);
}

}  // namespace planar::over_time
