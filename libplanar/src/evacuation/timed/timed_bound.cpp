#include "evacuation/timed/timed_bound.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "evacuation/lower_bound.hpp"

namespace planar::over_time {
namespace {

IdVector<Vertex, Time> lost_vertices(const EvacuationGraph& graph, const Congestion& congestion) {
  const std::unordered_map<Node, Time> at_node(congestion.lost_nodes.begin(),
                                               congestion.lost_nodes.end());
  const std::unordered_map<Dart, Time> after_dart(congestion.lost_darts.begin(),
                                                  congestion.lost_darts.end());
  IdVector<Vertex, Time> lost_from(graph.vertex_count(), Timetable::far);
  for (const Vertex inner : first_ids<Vertex>(graph.inner_count())) {
    if (const auto found = at_node.find(graph.place(inner)); found != at_node.end())
      lost_from[inner] = found->second;
    for (const Arc arc : graph.arcs_into(inner)) {
      if (const auto found = after_dart.find(graph[arc].dart); found != after_dart.end())
        lost_from[inner] = found->second;
    }
  }
  return lost_from;
}

}  // namespace

TimedBound::TimedBound(const EvacuationGraph& graph, const Demand& demand, Time period,
                       Congestion congestion, const Timetable& timetable, Time before)
    : graph_(graph),
      demand_(demand),
      period_(period),
      congestion_(std::move(congestion)),
      timetable_(timetable) {
  congestion_.is_full.resize(graph.sinks().size());
  if (!congestion_.held.empty()) choose_links(before);
}

void TimedBound::choose_links(Time before) {
  const Escapes guess(graph_, timetable_, before, congestion_.is_full,
                      {.lost_from = lost_vertices(graph_, congestion_)});
  for (const Arc arc : graph_.arcs()) {
    const EvacuationGraph::ArcData& data = graph_[arc];
    if (!timetable_.varies(data) && timetable_.last_entry(data.dart) == Timetable::far) {
      links_.push_back({arc, data.capacity});
      continue;
    }
    const Time from = guess.until[data.tail];
    const Time until = guess.until[data.head] - data.time;
    timetable_.for_each_band(data, [&](Timetable::Band band) {
      Link link{arc, band.rate};
      if (band.from > -Timetable::far && from < band.from) link.begins = band.from;
      if (band.until < Timetable::far && until > band.until) link.ends = band.until;
      if (!link.begins || !link.ends) links_.push_back(link);
    });
  }
}

// The static graph has two more terminals: the last sink for the bands that end, and the last
// source for those that begin. The times of its arcs make up for their own deadlines and starts.
IdVector<Vertex, Time> TimedBound::place_cut(Time before, Time delay,
                                             std::vector<DartFlow>& routes) const {
  const std::size_t sink_count = graph_.sinks().size() + 1;
  const std::size_t source_count = graph_.sources().size() + 1;
  const Vertex own_sink = id_at<Vertex>(graph_.inner_count() + sink_count - 1);
  const Vertex own_source = id_at<Vertex>(graph_.vertex_count() + 1);
  const auto renamed = [&](Vertex vertex) {
    return graph_.is_source(vertex) ? Vertex{index_of(vertex) + 1} : vertex;
  };
  CutOverTime terminals{IdVector<Group, bool>(source_count), congestion_.is_full};
  terminals.is_held.back() = true;
  terminals.is_full.push_back(false);
  IdVector<Group, Time> held_from(source_count);
  for (const auto& [source, time] : congestion_.held) {
    terminals.is_held[source] = time < before;
    held_from[source] = time;
  }

  std::vector<EvacuationGraph::ArcData> arcs;
  arcs.reserve(links_.size());
  for (const Link& link : links_) {
    EvacuationGraph::ArcData data = graph_[link.arc];
    const Time travel = data.time;
    if (graph_.is_source(data.tail)) data.time = held_from[graph_.source_at(data.tail)];
    if (link.begins) data.time = std::max<Time>(*link.begins - delay, 0) + travel;
    if (link.ends) data.time = std::clamp<Time>(before - (*link.ends - delay), 0, before);
    data.tail = link.begins ? own_source : renamed(data.tail);
    data.head = link.ends ? own_sink : data.head;
    data.capacity = link.rate;
    if (data.time < before) arcs.push_back(data);
  }
  IdVector<Vertex, Node> places;
  for (const Vertex inner : first_ids<Vertex>(graph_.inner_count()))
    places.push_back(graph_.place(inner));
  const RepeatedFlow flow =
      most_sent_by({std::move(places), sink_count, source_count, arcs}, terminals, before);

  routes = flow.routes;
  IdVector<Vertex, Time> times;
  for (const Vertex vertex : graph_.vertices())
    times.push_back(std::min(before, flow.distances[renamed(vertex)]));
  for (const Group sink : graph_.sinks())
    times[graph_.sink_vertex(sink)] = congestion_.is_full[sink] ? 0 : before;
  return times;
}

TimedBound::Value TimedBound::safe_before(Time before, Time delay) const {
  const Timetable timetable = timetable_.delayed_by(delay);
  Value value{.cut = {congestion_.is_full}};
  Escapes::Obstacles obstacles;
  const Capacity all = std::reduce(demand_.leaving.begin(), demand_.leaving.end());
  const WideCapacity enough = WideCapacity{all} * period_;
  WideCapacity passing = 0;
  if (const Time end = std::min({before, timetable.deadline() + 1, max_time});
      !links_.empty() && end > 0) {
    const IdVector<Vertex, Time> times = place_cut(end, delay, value.routes);
    obstacles.roadblocks.resize(graph_.arc_count());
    for (const Arc arc : graph_.arcs()) {
      const EvacuationGraph::ArcData& data = graph_[arc];
      const Time from = times[data.tail];
      const Time until =
          std::min(times[data.head] - data.time, timetable.last_entry(data.dart) + 1);
      if (from >= until || (data.dart == none<Dart> && data.capacity == unlimited)) continue;
      const WideCapacity cost = timetable.passing(data, from, until);
      if (cost >= enough) continue;
      passing = std::min(passing + cost, enough);
      obstacles.roadblocks[arc] = {from, until};
      value.cut.roadblocks.push_back(
          {data.dart, data.dart == none<Dart> ? data.end : none<Node>, from, until});
    }
  }

  const Escapes escapes(graph_, timetable, before, congestion_.is_full, obstacles);
  WideCapacity total = (passing + period_ - 1) / period_;
  for (const Group sink : graph_.sinks())
    total += congestion_.is_full[sink] ? demand_.rooms[sink] : 0;
  for (const Group source : graph_.sources()) {
    const Time until = escapes.until[graph_.source_vertex(source)];
    total += std::min(demand_.leaving[source],
                      timetable.curve(source).ready_before(until, demand_.vehicles[source],
                                                           DepartureCurve::Rounded::up));
  }
  value.vehicles = static_cast<Capacity>(std::min<WideCapacity>(total, all));
  value.escapes = escapes.routes(graph_);
  return value;
}

}  // namespace planar::over_time
