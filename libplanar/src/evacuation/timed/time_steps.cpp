#include "evacuation/timed/time_steps.hpp"

#include <algorithm>
#include <numeric>

#include "structures/radix_queue.hpp"

namespace planar::over_time {

TimeSteps::TimeSteps(const Phases& phases, Time length, int count,
                     IdVector<Arc, Capacity> capacities, const Timetable& timetable,
                     const Demand& demand, Time period)
    : graph_(phases.graph()),
      timetable_(timetable),
      demand_(demand),
      period_(period),
      clocks_(phases, length),
      count_(count),
      plenty_(std::reduce(demand.vehicles.begin(), demand.vehicles.end()) + 1),
      capacities_(std::move(capacities)) {
  for (const Arc arc : graph_.arcs()) {
    const EvacuationGraph::ArcData& data = graph_[arc];
    capacities_[arc] = std::min(capacities_[arc], plenty_);
    const Time from_home =
        phases.wait_after(arc, length) + clocks_.offset[data.head] - clocks_.offset[data.tail];
    const Time shift = graph_.is_source(data.tail) ? from_home / length : clocks_.shift[arc];
    shifts_.push_back(static_cast<int>(std::min<Time>(shift, endless)));

    Time last = timetable.last_entry(data.dart);
    if (graph_.is_sink(data.head) && timetable.deadline() < Timetable::far)
      last = std::min(last, timetable.deadline() - data.time);
    const Time whole_steps =
        last == Timetable::far ? endless : (last - start(data.tail, 0)) / length;
    ends_.push_back(static_cast<int>(std::clamp<Time>(whole_steps, 0, endless)));
  }
}

// An arc that has only a share of its road keeps that share.
Capacity TimeSteps::varying_capacity(Arc arc, int step) const {
  const EvacuationGraph::ArcData& data = graph_[arc];
  const Time from = start(data.tail, step);
  const Capacity rate = timetable_.least_rate(data, from, from + length());
  if (rate == data.capacity) return capacities_[arc];
  const WideCapacity vehicles = capacities_[arc] == plenty_
                                    ? WideCapacity{rate} * length() / period_
                                    : WideCapacity{capacities_[arc]} * rate / data.capacity;
  return static_cast<Capacity>(std::min<WideCapacity>(vehicles, capacities_[arc]));
}

// Vehicles leave evenly during a step, so that line must pass below each corner of the curve.
void TimeSteps::add_releases(Group source, std::span<Capacity> amounts) const {
  const DepartureCurve& curve = timetable_.curve(source);
  const auto ready_before = [&](Time time) {
    return curve.ready_before(time, demand_.vehicles[source], DepartureCurve::Rounded::down);
  };
  const Capacity leaving = demand_.leaving[source];
  auto corner = curve.points.begin();
  Capacity released = 0;
  for (int step = 0; step < std::ssize(amounts) && released < leaving; ++step) {
    const Time from = start(graph_.source_vertex(source), step);
    WideCapacity more = std::min(leaving, ready_before(from + length())) - released;
    for (; corner != curve.points.end() && corner->time < from + length(); ++corner) {
      if (corner->time <= from) continue;
      more = std::min(more, WideCapacity{ready_before(corner->time) - released} * length() /
                                (corner->time - from));
    }
    amounts[step] += static_cast<Capacity>(more);
    released += static_cast<Capacity>(more);
  }
}

IdVector<Vertex, int> TimeSteps::dead_ends(const IdVector<Group, bool>& is_full) const {
  IdVector<Vertex, int> dead_from(graph_.vertex_count());
  RadixQueue<Vertex> queue;
  const auto reach = [&](Vertex vertex, int step) {
    if (step > dead_from[vertex]) queue.push(endless - (dead_from[vertex] = step), vertex);
  };
  for (const Group sink : graph_.sinks()) {
    if (!is_full[sink]) reach(graph_.sink_vertex(sink), endless);
  }
  while (!queue.empty()) {
    const auto [key, vertex] = queue.pop();
    if (key > endless - dead_from[vertex]) continue;
    for (const Arc arc : graph_.arcs_into(vertex)) {
      if (capacities_[arc] > 0)
        reach(graph_[arc].tail, std::min(ends_[arc], dead_from[vertex] - shifts_[arc]));
    }
  }
  return dead_from;
}

}  // namespace planar::over_time
