#include "evacuation/timed/broken_rules.hpp"

#include <algorithm>

namespace planar::over_time {
namespace {

using Stream = FlowOverTime::Stream;

std::vector<Node> wrong_turns(const FlowOverTime& flow, const Problem& roads,
                              const IdVector<Dart, const Stream*>& stream_on) {
  const Network& network = roads.prepared.network();
  std::vector<Node> nodes;
  for (const auto [node, limit] : roads.terminals.node_limits) {
    bool is_wrong = false;
    for (const Dart onto : network.darts_from(node)) {
      if (stream_on[onto] == nullptr || !flow.stands[stream_on[onto]->from].is_past_limit) continue;
      for (const Dart back : network.darts_from(node)) {
        const Dart from = reverse(back);
        is_wrong = is_wrong || (stream_on[from] != nullptr && !roads.turns.allows(from, onto));
      }
    }
    if (is_wrong) nodes.push_back(node);
  }
  return nodes;
}

bool overfill(const FlowOverTime& flow, const Stream& one, const Stream& other,
              const EvacuationProblem& problem, const Timetable& timetable) {
  const Network& network = problem.roads.prepared.network();
  const WideCapacity lanes =
      WideCapacity{network.capacity(one.dart)} + network.capacity(other.dart);
  const EvacuationGraph::ArcData road{
      .capacity = static_cast<Capacity>(std::min<WideCapacity>(lanes, unlimited)),
      .dart = one.dart};
  std::span<const Capacity> going = flow.amounts_of(one);
  std::span<const Capacity> coming = flow.amounts_of(other);
  Time goes = flow.start_of(one);
  Time comes = flow.start_of(other);
  while (!going.empty() && !coming.empty()) {
    const Time from = std::max(goes, comes);
    const Time until = std::min(goes, comes) + flow.step;
    const Capacity rate = timetable.least_rate(road, from, until);
    if (from < until && rate != unlimited &&
        WideCapacity{going.front() + coming.front()} * problem.period >
            WideCapacity{rate} * flow.step)
      return true;
    std::span<const Capacity>& earlier = goes < comes ? going : coming;
    earlier = earlier.subspan(1);
    (goes < comes ? goes : comes) += flow.step;
  }
  return false;
}

}  // namespace

RuleRelaxation::Violations violations_of(const FlowOverTime& flow, const EvacuationProblem& problem,
                                         const Timetable& timetable) {
  const Problem& roads = problem.roads;
  IdVector<Dart, const Stream*> stream_on(problem.travel_times.size());
  for (const Stream& stream : flow.streams) {
    if (stream.dart != none<Dart>) stream_on[stream.dart] = &stream;
  }
  RuleRelaxation::Violations violations;
  if (!roads.turns.empty()) violations.wrong_turns = wrong_turns(flow, roads, stream_on);
  for (const Edge edge : roads.contraflow) {
    const Stream* one = stream_on[forward_dart(edge)];
    const Stream* other = stream_on[backward_dart(edge)];
    if (one != nullptr && other != nullptr && overfill(flow, *one, *other, problem, timetable))
      violations.overfilled_lanes.push_back(edge);
  }
  return violations;
}

}  // namespace planar::over_time
