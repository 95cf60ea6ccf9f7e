#include "evacuation/convoys.hpp"

#include <algorithm>
#include <cassert>

#include "evacuation/schedule_writer.hpp"
#include "network/overflow.hpp"

namespace planar::over_time {
namespace {

class ConvoyFinder {
 public:
  ConvoyFinder(const ExpandedFlow& flow, const ContractedGraph& contracted, const Problem& problem)
      : expanded_(flow.expanded()),
        graph_(expanded_.graph()),
        shift_(expanded_.shifts()),
        steps_(flow.steps()),
        flow_(expanded_.arc_copy_count(steps_)),
        waiting_(expanded_.vertex_copy_count(steps_)),
        is_used_(graph_.arc_count()),
        writer_(contracted, problem) {
    for (std::uint32_t block = 0; block < flow.with_flow().blocks(); ++block) {
      for (const Arc arc : graph_.arcs()) {
        flow.with_flow().in_block(arc, block).for_each([&](std::uint32_t step) {
          flow_[expanded_.arc_copy(arc, step)] = flow.on(arc, step);
          is_used_[arc] = true;
        });
      }
    }
  }

  void cancel_all_oncoming() {
    for (const Arc arc : graph_.arcs()) {
      if (!is_used_[arc] || graph_[arc].dart == none<Dart>) continue;
      for (const Arc back : graph_.arcs_from(graph_[arc].head)) {
        if (arc < back && is_used_[back] && graph_[back].head == graph_[arc].tail &&
            graph_[back].dart == reverse(graph_[arc].dart))
          cancel_oncoming(arc, back);
      }
    }
  }

  Schedule find() && {
    for (std::size_t step = 0; step < steps_; ++step) {
      for (const Arc sink_arc : graph_.sink_arcs()) {
        while (flow_[expanded_.arc_copy(sink_arc, step)] > 0) add_convoy(sink_arc, step);
      }
    }
    return std::move(writer_).finish();
  }

 private:
  /// One piece of a route: an arc, or a wait if the arc is none, and the time step in which it
  /// ends.
  struct Move {
    Arc arc;
    std::size_t step;
    Capacity* amount;
  };

  /// Two vehicles can swap if each sets out no later than the other arrives.
  void cancel_oncoming(Arc out, Arc back) {
    const auto wait = [&](Vertex inner, std::size_t from, std::size_t until, Capacity amount) {
      for (std::size_t step = from; step < until; ++step)
        waiting_[expanded_.vertex_copy(inner, step + 1)] += amount;
    };
    for (std::size_t there = shift_[out]; there < steps_; ++there) {
      Capacity& going = flow_[expanded_.arc_copy(out, there)];
      const std::size_t leaves = there - shift_[out];
      const std::size_t last = std::min(steps_ - 1, there + shift_[back]);
      for (std::size_t home = leaves; going > 0 && home <= last; ++home) {
        Capacity& coming = flow_[expanded_.arc_copy(back, home)];
        if (coming == 0) continue;
        const Capacity amount = std::min(going, coming);
        going -= amount;
        coming -= amount;
        wait(graph_[out].tail, leaves, home, amount);
        wait(graph_[back].tail, home - shift_[back], there, amount);
      }
    }
  }

  /// An arc or a wait by which flow reaches the vertex in this time step.
  Move move_into(Vertex inner, std::size_t step) {
    for (const Arc arc : graph_.arcs_into(inner)) {
      Capacity& amount = flow_[expanded_.arc_copy(arc, step)];
      if (amount > 0) return {arc, step, &amount};
    }
    assert(waiting_[expanded_.vertex_copy(inner, step)] > 0);
    return {none<Arc>, step, &waiting_[expanded_.vertex_copy(inner, step)]};
  }

  void add_convoy(Arc sink_arc, std::size_t step) {
    moves_.assign(1, {sink_arc, step, &flow_[expanded_.arc_copy(sink_arc, step)]});
    Capacity vehicles = *moves_.back().amount;
    Vertex vertex = graph_[sink_arc].tail;
    for (step -= shift_[sink_arc]; !graph_.is_source(vertex);) {
      const Move& move = moves_.emplace_back(move_into(vertex, step));
      vehicles = std::min(vehicles, *move.amount);
      step -= move.arc == none<Arc> ? 1 : shift_[move.arc];
      if (move.arc != none<Arc>) vertex = graph_[move.arc].tail;
    }

    path_.clear();
    for (; !moves_.empty(); moves_.pop_back()) {
      const Move& move = moves_.back();
      *move.amount -= vehicles;
      if (move.arc != none<Arc>) path_.push_back({move.arc, move.step});
    }
    writer_.add(path_, vehicles);
  }

  const TimeExpandedNetwork& expanded_;
  const EvacuationGraph& graph_;
  const IdVector<Arc, std::uint32_t>& shift_;
  std::size_t steps_;
  ZeroedArray<ArcCopy, Capacity> flow_;        // The flow that is in no convoy yet.
  ZeroedArray<VertexCopy, Capacity> waiting_;  // The vehicles that wait from the step before.
  IdVector<Arc, bool> is_used_;
  std::vector<Move> moves_;
  std::vector<ScheduleWriter::Passage> path_;
  ScheduleWriter writer_;
};

}  // namespace

Schedule convoys_of(const ExpandedFlow& flow, const ContractedGraph& contracted,
                    const Problem& problem) {
  ConvoyFinder finder(flow, contracted, problem);
  if (problem.turns.empty()) finder.cancel_all_oncoming();
  return std::move(finder).find();
}

Time time_until_safe(const Schedule& schedule, Capacity vehicles) {
  std::vector<std::pair<Time, Capacity>> arrivals;
  for (const Schedule::Convoy& convoy : schedule.convoys) {
    if (convoy.leg_count == 0) vehicles -= convoy.vehicles;
    if (convoy.leg_count > 0) arrivals.emplace_back(convoy.arrival, convoy.vehicles);
  }
  return time_until_arrived(arrivals, schedule.step, vehicles);
}

// The number of those who have arrived is piecewise linear in time. Its slope, in vehicles a step,
// changes where a group begins or ceases to arrive.
Time time_until_arrived(std::span<const std::pair<Time, Capacity>> arrivals, Time step,
                        Capacity vehicles) {
  if (vehicles <= 0) return 0;
  std::vector<std::pair<Time, Capacity>> changes(arrivals.begin(), arrivals.end());
  for (const auto& [time, amount] : arrivals) changes.emplace_back(time + step, -amount);
  std::ranges::sort(changes);
  WideCapacity missing = WideCapacity{vehicles} * step;
  WideCapacity slope = 0;
  Time now = 0;
  for (const auto& [time, change] : changes) {
    if (slope * (time - now) >= missing) break;
    missing -= slope * (time - now);
    now = time;
    slope += change;
  }
  assert(slope > 0);
  return now + static_cast<Time>((missing + slope - 1) / slope);
}

}  // namespace planar::over_time
