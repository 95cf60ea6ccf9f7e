#include "evacuation/schedule_writer.hpp"

#include <algorithm>

namespace planar::over_time {

ScheduleWriter::ScheduleWriter(const ContractedGraph& contracted, const Problem& problem)
    : contracted_(contracted),
      network_(problem.prepared.network()),
      rules_(problem.turns),
      emptied_(contracted.graph().sources().size()),
      sent_(contracted.full().sources().size()),
      schedule_{.step = contracted.clocks().step},
      first_from_(network_.node_count()) {}

void ScheduleWriter::add(std::span<const Passage> path, Capacity vehicles) {
  const EvacuationGraph& graph = contracted_.graph();
  const Group source = graph.source_at(graph[path.front().arc].tail);
  while (vehicles > 0) {
    const Group member = contracted_.members(source)[emptied_[source]];
    const Capacity own = std::min(vehicles, contracted_.vehicles_of(member) - sent_[member]);
    if (own > 0) add_convoy(member, path, own);
    vehicles -= own;
    sent_[member] += own;
    if (sent_[member] == contracted_.vehicles_of(member)) ++emptied_[source];
  }
}

void ScheduleWriter::add_convoy(Group member, std::span<const Passage> path, Capacity vehicles) {
  const EvacuationGraph& full = contracted_.full();
  const Clocks& clocks = contracted_.clocks();
  first_leg_ = schedule_.legs.size();
  Schedule::Convoy convoy{.source = member, .vehicles = vehicles, .first_leg = first_leg_};
  Arc last = none<Arc>;
  for (const auto [arc, step_at_head] : path) {
    std::size_t step = step_at_head - static_cast<std::size_t>(contracted_.graph()[arc].time);
    Arc next = last == none<Arc> ? contracted_.first_of(arc, member) : contracted_.first_of(arc);
    for (; next != none<Arc>; next = contracted_.after(last)) {
      last = next;
      const EvacuationGraph::ArcData& data = full[last];
      if (data.dart != none<Dart>) add_leg({data.dart, clocks.start(data.tail, step)});
      if (!full.is_source(data.tail)) convoy.arrival = clocks.start(data.tail, step) + data.time;
      step += clocks.shift[last];
    }
  }
  convoy.sink = full.sink_at(full[last].head);
  convoy.end = full[last].end;
  if (has_left(convoy.end)) schedule_.legs.resize(first_from_[convoy.end]);
  convoy.leg_count = schedule_.legs.size() - first_leg_;
  schedule_.convoys.push_back(convoy);
}

// Waiting replaces a loop, unless a turn rule forces the loop.
void ScheduleWriter::add_leg(Schedule::Leg leg) {
  std::vector<Schedule::Leg>& legs = schedule_.legs;
  const Node node = network_.tail(leg.dart);
  std::size_t& earlier = first_from_[node];
  if (!has_left(node)) {
    earlier = legs.size();
  } else if (earlier == first_leg_ || rules_.allows(legs[earlier - 1].dart, leg.dart)) {
    legs.resize(earlier);
  }
  legs.push_back(leg);
}

bool ScheduleWriter::has_left(Node node) const {
  const std::size_t leg = first_from_[node];
  return first_leg_ <= leg && leg < schedule_.legs.size() &&
         network_.tail(schedule_.legs[leg].dart) == node;
}

}  // namespace planar::over_time
