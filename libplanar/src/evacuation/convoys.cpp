#include "evacuation/convoys.hpp"

#include <algorithm>
#include <cassert>

#include "network/overflow.hpp"

namespace planar::over_time {
namespace {

/// Adds legs to a schedule, without the loops that waiting can replace.
class RouteWriter {
 public:
  RouteWriter(const Problem& problem, std::vector<Schedule::Leg>& legs)
      : network_(problem.prepared.network()),
        rules_(problem.turns),
        legs_(legs),
        first_from_(network_.node_count()) {}

  std::size_t begin() { return first_ = legs_.size(); }

  void add(Schedule::Leg leg) {
    const Node node = network_.tail(leg.dart);
    std::size_t& earlier = first_from_[node];
    if (!has_left(node)) earlier = legs_.size();
    if (earlier == first_ || rules_.allows(legs_[earlier - 1].dart, leg.dart))
      legs_.resize(earlier);
    legs_.push_back(leg);
  }

  void end_at(Node node) {
    if (has_left(node)) legs_.resize(first_from_[node]);
  }

 private:
  bool has_left(Node node) const {
    const std::size_t leg = first_from_[node];
    return first_ <= leg && leg < legs_.size() && network_.tail(legs_[leg].dart) == node;
  }

  const Network& network_;
  const TurnRules& rules_;
  std::vector<Schedule::Leg>& legs_;
  std::size_t first_ = 0;
  IdVector<Node, std::size_t> first_from_;  // The first leg that leaves it, unless that is stale.
};

class ConvoyFinder {
 public:
  ConvoyFinder(const ExpandedFlow& flow, const Problem& problem)
      : expanded_(flow.expanded()),
        graph_(expanded_.graph()),
        clocks_(expanded_.clocks()),
        steps_(flow.steps()),
        flow_(expanded_.arc_copy_count(steps_)),
        waiting_(expanded_.vertex_copy_count(steps_)),
        is_used_(graph_.arc_count()),
        routes_(problem, schedule_.legs) {
    schedule_.step = clocks_.step;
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
    return std::move(schedule_);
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
    for (std::size_t there = clocks_.shift[out]; there < steps_; ++there) {
      Capacity& going = flow_[expanded_.arc_copy(out, there)];
      const std::size_t leaves = there - clocks_.shift[out];
      const std::size_t last = std::min(steps_ - 1, there + clocks_.shift[back]);
      for (std::size_t home = leaves; going > 0 && home <= last; ++home) {
        Capacity& coming = flow_[expanded_.arc_copy(back, home)];
        if (coming == 0) continue;
        const Capacity amount = std::min(going, coming);
        going -= amount;
        coming -= amount;
        wait(graph_[out].tail, leaves, home, amount);
        wait(graph_[back].tail, home - clocks_.shift[back], there, amount);
      }
    }
  }

  /// An arc or a wait by which flow reaches the vertex in this time step. It avoids a U-turn onto
  /// `leaves_by` if it can.
  Move move_into(Vertex inner, std::size_t step, Dart leaves_by) {
    std::optional<Move> turning_back;
    for (const Arc arc : graph_.arcs_into(inner)) {
      Capacity& amount = flow_[expanded_.arc_copy(arc, step)];
      if (amount == 0) continue;
      if (graph_[arc].dart != reverse(leaves_by)) return {arc, step, &amount};
      turning_back = {arc, step, &amount};
    }
    if (turning_back) return *turning_back;
    assert(waiting_[expanded_.vertex_copy(inner, step)] > 0);
    return {none<Arc>, step, &waiting_[expanded_.vertex_copy(inner, step)]};
  }

  Time start_of(const Move& move) const {
    return clocks_.start(graph_[move.arc].tail, move.step - clocks_.shift[move.arc]);
  }

  void add_convoy(Arc sink_arc, std::size_t step) {
    moves_.assign(1, {sink_arc, step, &flow_[expanded_.arc_copy(sink_arc, step)]});
    Capacity vehicles = *moves_.back().amount;
    Vertex vertex = graph_[sink_arc].tail;
    Dart leaves_by = graph_[sink_arc].dart;
    for (step -= clocks_.shift[sink_arc]; !graph_.is_source(vertex);) {
      const Move& move = moves_.emplace_back(move_into(vertex, step, leaves_by));
      if (move.arc != none<Arc>) leaves_by = graph_[move.arc].dart;
      vehicles = std::min(vehicles, *move.amount);
      step -= move.arc == none<Arc> ? 1 : clocks_.shift[move.arc];
      if (move.arc != none<Arc>) vertex = graph_[move.arc].tail;
    }

    Schedule::Convoy convoy{graph_.source_at(vertex), graph_.sink_at(graph_[sink_arc].head),
                            vehicles, graph_[sink_arc].end};
    convoy.first_leg = routes_.begin();
    for (; !moves_.empty(); moves_.pop_back()) {
      const Move& move = moves_.back();
      *move.amount -= vehicles;
      if (move.arc == none<Arc>) continue;
      const EvacuationGraph::ArcData& data = graph_[move.arc];
      if (data.dart != none<Dart>) routes_.add({data.dart, start_of(move)});
      if (!graph_.is_source(data.tail)) convoy.arrival = start_of(move) + data.time;
    }
    routes_.end_at(convoy.end);
    convoy.leg_count = schedule_.legs.size() - convoy.first_leg;
    schedule_.convoys.push_back(convoy);
  }

  const TimeExpandedNetwork& expanded_;
  const EvacuationGraph& graph_;
  const Clocks& clocks_;
  std::size_t steps_;
  ZeroedArray<ArcCopy, Capacity> flow_;        // The flow that is in no convoy yet.
  ZeroedArray<VertexCopy, Capacity> waiting_;  // The vehicles that wait from the step before.
  IdVector<Arc, bool> is_used_;
  std::vector<Move> moves_;
  Schedule schedule_;
  RouteWriter routes_;
};

}  // namespace

Schedule convoys_of(const ExpandedFlow& flow, const Problem& problem) {
  ConvoyFinder finder(flow, problem);
  if (problem.turns.empty()) finder.cancel_all_oncoming();
  return std::move(finder).find();
}

// The number of those who are safe is piecewise linear in time. Its slope, in vehicles a step,
// changes where a convoy begins or ceases to arrive.
Time time_until_safe(const Schedule& schedule, Capacity vehicles) {
  std::vector<std::pair<Time, Capacity>> changes;
  for (const Schedule::Convoy& convoy : schedule.convoys) {
    if (convoy.leg_count == 0) {
      vehicles -= convoy.vehicles;
      continue;
    }
    changes.emplace_back(convoy.arrival, convoy.vehicles);
    changes.emplace_back(convoy.arrival + schedule.step, -convoy.vehicles);
  }
  if (vehicles <= 0) return 0;
  std::ranges::sort(changes);
  WideCapacity missing = WideCapacity{vehicles} * schedule.step;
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
