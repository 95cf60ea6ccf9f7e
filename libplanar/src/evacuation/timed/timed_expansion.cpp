#include "evacuation/timed/timed_expansion.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "evacuation/timed/stream_writer.hpp"

namespace planar::over_time {

TimedExpansion::TimedExpansion(const Phases& phases, Time step, int step_count,
                               IdVector<Arc, Capacity> capacities, const Timetable& timetable,
                               const Demand& demand, Time period, Poll poll)
    : steps_(phases, step, step_count, std::move(capacities), timetable, demand, period),
      core_(steps_),
      preflow_(core_),
      poll_(std::move(poll)) {}

// Two flows on all arcs, and three preflows on a core of a quarter of that size.
std::size_t TimedExpansion::bytes_per_step(const EvacuationGraph& graph) {
  return (graph.arc_count() + 1) * 5 * sizeof(Capacity);
}

void TimedExpansion::extend(TimedPreflow& preflow, int horizon) {
  const std::uint64_t visits = preflow.extend_to(horizon);
  poll_(preflow.safe(), visits);
}

// The flow is maximum at the end of each stride, and in between it prefers early steps. So its
// curve is nearly that of earliest arrivals.
int TimedExpansion::longest_stride() const {
  constexpr int fewest_strides = 3;
  return steps_.count() / fewest_strides + 1;
}

bool TimedExpansion::extend_to_end(Capacity vehicles) {
  extend(preflow_, steps_.count());
  return safe() >= vehicles;
}

// Each try goes on from the last preflow that fell short. It aims just before where the last pace
// would reach the goal, and halves the distance to a horizon that is known to be enough.
std::optional<Congestion> TimedExpansion::extend_just_to(Capacity vehicles) {
  std::optional<TimedPreflow> enough;
  while (safe() < vehicles && horizon() < steps_.count()) {
    const int most = enough ? (enough->horizon() - horizon()) / 2
                            : std::min(longest_stride(), steps_.count() - horizon());
    if (enough && most == 0) {
      before_last_step_ = congestion();
      preflow_ = std::move(*enough);
      break;
    }
    const double needed = pace_ > 0 ? static_cast<double>(vehicles - safe()) / pace_ : most;
    const int stride = static_cast<int>(std::clamp<double>(needed, 1, most));
    TimedPreflow longer = preflow_;
    extend(longer, horizon() + stride);
    if (longer.safe() >= vehicles) {
      enough = std::move(longer);
      continue;
    }
    pace_ = static_cast<double>(longer.safe() - safe()) / stride;
    preflow_ = std::move(longer);
  }
  return safe() >= vehicles ? before_last_step_ : std::nullopt;
}

IdVector<Group, bool> TimedExpansion::full_sinks(const IdVector<Vertex, int>& source_side,
                                                 int horizon) const {
  IdVector<Group, bool> is_full;
  for (const Group sink : steps_.graph().sinks()) {
    is_full.push_back(steps_.demand().rooms[sink] == 0 ||
                      source_side[steps_.graph().sink_vertex(sink)] < horizon);
  }
  return is_full;
}

Capacity TimedExpansion::released_before(Group source, int step) const {
  std::vector<Capacity> releases(step);
  steps_.add_releases(source, releases);
  return std::reduce(releases.begin(), releases.end());
}

Congestion TimedExpansion::congestion_of(const TimedPreflow& preflow) const {
  const EvacuationGraph& graph = steps_.graph();
  const int horizon = preflow.horizon();
  const IdVector<Vertex, int> first_step = core_.source_side(preflow.source_side(), horizon);
  Congestion congestion{.is_full = full_sinks(first_step, horizon)};
  const IdVector<Vertex, int> dead_from = steps_.dead_ends(congestion.is_full);
  const auto lost_from = [&](Vertex vertex) {
    return first_step[vertex] < std::min(horizon, dead_from[vertex])
               ? steps_.start(vertex, first_step[vertex])
               : Timetable::far;
  };

  std::map<Node, Time> at_node;
  for (const Vertex inner : first_ids<Vertex>(graph.inner_count())) {
    const Time time = lost_from(inner);
    if (time == Timetable::far) continue;
    Time& earliest = at_node.try_emplace(graph.place(inner), time).first->second;
    earliest = std::min(earliest, time);
  }
  congestion.lost_nodes.assign(at_node.begin(), at_node.end());
  for (const Arc arc : graph.arcs()) {
    const EvacuationGraph::ArcData& data = graph[arc];
    if (data.dart != none<Dart> && graph.is_inner(data.head) && at_node.contains(data.end))
      congestion.lost_darts.emplace_back(data.dart, lost_from(data.head));
  }
  for (const Group source : graph.sources()) {
    const Vertex home = graph.source_vertex(source);
    const int step = std::min(first_step[home], dead_from[home]);
    if (step >= horizon) continue;
    const Capacity exempt = released_before(source, step);
    const Capacity leaving = steps_.demand().leaving[source];
    // Where many become ready just as their last road closes, a queue may be too brief for a step.
    const bool has_queue =
        step < dead_from[home] || released_before(source, step + 2) - exempt > leaving / 8;
    if (exempt == leaving || !has_queue) continue;
    const auto share = static_cast<std::int64_t>(WideCapacity{exempt} * DepartureCurve::everyone /
                                                 steps_.demand().vehicles[source]);
    congestion.held.emplace_back(source,
                                 std::max(steps_.start(home, step - 1),
                                          steps_.timetable().curve(source).time_beyond(share)));
  }
  return congestion;
}

// That is so if a vehicle which is stuck, or not yet ready, has an open route to a later step.
bool TimedExpansion::is_cut_short() const {
  const EvacuationGraph& graph = steps_.graph();
  const IdVector<Vertex, int> first_step = core_.source_side(preflow_.source_side(), horizon());
  const IdVector<Vertex, int> dead_from = steps_.dead_ends(full_sinks(first_step, horizon()));
  for (const Arc arc : graph.arcs()) {
    const Vertex tail = graph[arc].tail;
    const int from = std::max(first_step[tail], horizon() - steps_.shift(arc));
    const int until = std::min(steps_.end_of(arc), dead_from[graph[arc].head] - steps_.shift(arc));
    if (from >= until || steps_.most(arc) == 0) continue;
    if (first_step[tail] < horizon()) return true;
    if (!graph.is_source(tail)) continue;
    const Group source = graph.source_at(tail);
    if (released_before(source, horizon()) < steps_.demand().leaving[source]) return true;
  }
  return false;
}

FlowOverTime TimedExpansion::flow(const Problem& roads) const {
  if (horizon() == 0) return {};
  return streams_of(steps_, core_.flow_on_arcs(preflow_.flow()), horizon(), roads);
}

}  // namespace planar::over_time
