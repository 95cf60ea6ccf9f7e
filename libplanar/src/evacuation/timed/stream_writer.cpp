#include "evacuation/timed/stream_writer.hpp"

#include <algorithm>
#include <numeric>

#include "evacuation/convoys.hpp"

namespace planar::over_time {
namespace {

Capacity total_of(std::span<const Capacity> amounts) {
  return std::reduce(amounts.begin(), amounts.end());
}

/// Two vehicles can swap if each sets out no later than the other arrives.
void cancel_oncoming(const TimeSteps& steps, Arc out, Arc back, Series<Arc>& flow) {
  for (int leaves = 0; leaves < steps.count(); ++leaves) {
    Capacity& going = flow[out][leaves];
    const int last = std::min(steps.count() - 1, leaves + steps.shift(out));
    for (int other = std::max(0, leaves - steps.shift(back)); going > 0 && other <= last; ++other) {
      const Capacity amount = std::min(going, flow[back][other]);
      going -= amount;
      flow[back][other] -= amount;
    }
  }
}

void cancel_all_oncoming(const TimeSteps& steps, Series<Arc>& flow) {
  const EvacuationGraph& graph = steps.graph();
  for (const Arc arc : graph.arcs()) {
    if (graph[arc].dart == none<Dart>) continue;
    for (const Arc back : graph.arcs_from(graph[arc].head)) {
      if (arc < back && graph[back].head == graph[arc].tail &&
          graph[back].dart == reverse(graph[arc].dart))
        cancel_oncoming(steps, arc, back, flow);
    }
  }
}

/// Takes the vehicles that get stuck off all their arcs. It goes back in time, and each vertex
/// sheds its surplus from its latest arrivals, which nobody who goes on can need.
class SurplusRemover {
 public:
  SurplusRemover(const TimeSteps& steps, Series<Arc>& flow)
      : steps_(steps),
        graph_(steps.graph()),
        flow_(flow),
        surplus_(graph_.vertex_count()),
        freed_(steps.count()) {}

  void keep_those_safe_before(int horizon) {
    for (const Arc arc : graph_.arcs()) {
      std::ranges::fill(flow_[arc].subspan(std::max(0, horizon - steps_.shift(arc))), 0);
      const Capacity total = total_of(flow_[arc]);
      surplus_[graph_[arc].head] += total;
      surplus_[graph_[arc].tail] -= total;
    }
    for (const Group sink : graph_.sinks()) {
      Capacity& beyond_room = surplus_[graph_.sink_vertex(sink)];
      beyond_room = std::max<Capacity>(beyond_room - steps_.demand().rooms[sink], 0);
    }
    for (const Vertex vertex : graph_.vertices()) {
      if (surplus_[vertex] > 0) freed_[horizon - 1].emplace_back(vertex, surplus_[vertex]);
      surplus_[vertex] = 0;
    }
    for (int step = horizon - 1; step >= 0; --step) shed_in(step);
  }

 private:
  void shed_in(int step) {
    std::vector<std::pair<Vertex, Capacity>>& freed = freed_[step];
    while (!freed.empty()) {
      std::vector<Vertex> vertices;
      for (const auto& [vertex, amount] : std::exchange(freed, {})) {
        if (surplus_[vertex] == 0) vertices.push_back(vertex);
        surplus_[vertex] += amount;
      }
      for (const Vertex vertex : vertices) shed(vertex, step);
    }
  }

  void shed(Vertex vertex, int step) {
    Capacity left = std::exchange(surplus_[vertex], 0);
    for (const Arc arc : graph_.arcs_into(vertex)) {
      const int at = step - steps_.shift(arc);
      const Capacity amount = at < 0 ? 0 : std::min(left, flow_[arc][at]);
      if (amount == 0) continue;
      flow_[arc][at] -= amount;
      left -= amount;
      if (!graph_.is_source(graph_[arc].tail)) freed_[at].emplace_back(graph_[arc].tail, amount);
    }
    if (left > 0 && step > 0) freed_[step - 1].emplace_back(vertex, left);
  }

  const TimeSteps& steps_;
  const EvacuationGraph& graph_;
  Series<Arc>& flow_;
  IdVector<Vertex, Capacity> surplus_;
  std::vector<std::vector<std::pair<Vertex, Capacity>>> freed_;  // By step.
};

FlowOverTime::Stand stand_at(const TimeSteps& steps, Vertex vertex) {
  const EvacuationGraph& graph = steps.graph();
  FlowOverTime::Stand stand{.start = steps.start(vertex, 0)};
  if (graph.is_source(vertex)) stand.source = graph.source_at(vertex);
  if (graph.is_inner(vertex)) stand.node = graph.place(vertex);
  for (const Arc arc : graph.arcs_into(vertex)) {
    if (graph[arc].dart == none<Dart> && graph[arc].capacity != unlimited)
      stand.is_past_limit = true;
  }
  return stand;
}

}  // namespace

FlowOverTime streams_of(const TimeSteps& steps, Series<Arc> flow, int horizon,
                        const Problem& roads) {
  using StandId = FlowOverTime::StandId;
  if (roads.turns.empty()) cancel_all_oncoming(steps, flow);
  SurplusRemover(steps, flow).keep_those_safe_before(horizon);

  const EvacuationGraph& graph = steps.graph();
  FlowOverTime result{.step = steps.length()};
  IdVector<Vertex, StandId> stands(graph.vertex_count(), none<StandId>);
  const auto stand_of = [&](Vertex vertex) {
    if (stands[vertex] != none<StandId>) return stands[vertex];
    result.stands.push_back(stand_at(steps, vertex));
    return stands[vertex] = id_at<StandId>(result.stands.size() - 1);
  };
  // The amounts move down within their own array, which may be the largest of the whole search.
  result.amounts = std::move(flow).values();
  std::size_t kept = 0;
  for (const Arc arc : graph.arcs()) {
    auto row =
        std::span(result.amounts).subspan(std::size_t{index_of(arc)} * steps.count(), horizon);
    while (!row.empty() && row.back() == 0) row = row.first(row.size() - 1);
    if (row.empty()) continue;
    std::uint32_t first = 0;
    while (row[first] == 0) ++first;
    const EvacuationGraph::ArcData& data = graph[arc];
    FlowOverTime::Stream stream{.from = stand_of(data.tail),
                                .dart = data.dart,
                                .end = data.end,
                                .first_step = first,
                                .step_count = static_cast<std::uint32_t>(row.size() - first),
                                .first_amount = kept};
    if (graph.is_inner(data.head)) {
      stream.to = stand_of(data.head);
    } else if (index_of(graph.sink_at(data.head)) < roads.terminals.sinks.size()) {
      stream.sink = graph.sink_at(data.head);
    }
    for (const Capacity amount : row.subspan(first)) result.amounts[kept++] = amount;
    result.streams.push_back(stream);
  }
  result.amounts.resize(kept);
  result.amounts.shrink_to_fit();
  return result;
}

GroupAmounts vehicles_by_source(const FlowOverTime& flow, std::size_t source_count) {
  GroupAmounts vehicles(source_count);
  for (const FlowOverTime::Stream& stream : flow.streams) {
    if (const Group source = flow.stands[stream.from].source; source != none<Group>)
      vehicles[source] += total_of(flow.amounts_of(stream));
  }
  return vehicles;
}

std::vector<DartFlow> vehicles_by_dart(const FlowOverTime& flow) {
  std::vector<DartFlow> darts;
  for (const FlowOverTime::Stream& stream : flow.streams) {
    if (stream.dart != none<Dart>)
      darts.push_back({stream.dart, total_of(flow.amounts_of(stream))});
  }
  return darts;
}

Time time_until_safe(const FlowOverTime& flow, const IdVector<Dart, Time>& travel_times,
                     Capacity vehicles) {
  std::vector<std::pair<Time, Capacity>> arrivals;
  for (const FlowOverTime::Stream& stream : flow.streams) {
    if (stream.sink == none<Group>) continue;
    Time time = flow.start_of(stream) + (stream.dart == none<Dart> ? 0 : travel_times[stream.dart]);
    for (const Capacity amount : flow.amounts_of(stream)) {
      if (amount > 0) arrivals.emplace_back(time, amount);
      time += flow.step;
    }
  }
  return time_until_arrived(arrivals, flow.step, vehicles);
}

}  // namespace planar::over_time
