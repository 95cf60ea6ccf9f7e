#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

#include "evacuation/checker/checks.hpp"

namespace planar::evacuation_checks {
namespace {

/// A schedule may go on after its deadline. Any few times up to this one add up without overflow.
constexpr Time latest_in_schedule = 4 * max_time;

class ScheduleChecker {
 public:
  ScheduleChecker(const EvacuationProblem& problem, const Resources& resources,
                  const Schedule& schedule)
      : problem_(problem),
        network_(problem.roads.prepared.network()),
        sources_(problem.roads.terminals.sources),
        sinks_(problem.roads.terminals.sinks),
        schedule_(schedule),
        resources_(resources) {
    for (std::size_t sink = 0; sink < sinks_.size(); ++sink) {
      for (const Node node : sinks_[sink].nodes) sink_nodes_.emplace_back(id_at<Group>(sink), node);
    }
    if (!std::ranges::is_sorted(sink_nodes_)) std::ranges::sort(sink_nodes_);
  }

  Finding check() const {
    if (schedule_.step <= 0) return "the step is not positive";
    if (schedule_.step > latest_in_schedule) return "the step is too long";
    std::vector<WideCapacity> sent(sources_.size());
    std::vector<WideCapacity> taken(sinks_.size());
    for (const Schedule::Convoy& convoy : schedule_.convoys) {
      if (Finding fault = check_route(convoy)) return fault;
      if ((sent[index_of(convoy.source)] += convoy.vehicles) >
          sources_[index_of(convoy.source)].limit)
        return "a source sends more vehicles than it has";
      if ((taken[index_of(convoy.sink)] += convoy.vehicles) > sinks_[index_of(convoy.sink)].limit)
        return "a sink takes more vehicles than it has room for";
    }
    return check_rates();
  }

 private:
  Finding check_route(const Schedule::Convoy& convoy) const {
    if (convoy.vehicles <= 0 || index_of(convoy.source) >= sources_.size() ||
        convoy.first_leg > schedule_.legs.size() ||
        convoy.leg_count > schedule_.legs.size() - convoy.first_leg)
      return "a convoy is malformed";
    const auto legs = schedule_.legs_of(convoy);
    Dart last = none<Dart>;
    Time now = 0;
    for (const auto [dart, start] : legs) {
      if (index_of(dart) >= network_.dart_count()) return "a convoy takes no dart of the network";
      if (start < now) return "a convoy leaves a node before it is there";
      if (start > latest_in_schedule) return "a convoy leaves after the end of time";
      if (last != none<Dart> && network_.head(last) != network_.tail(dart))
        return "a convoy's route has a gap";
      if (last != none<Dart> && !may_turn(problem_.roads.turns, last, dart))
        return "a convoy breaks a turn rule";
      last = dart;
      now = start + problem_.travel_times[dart];
    }
    if (convoy.arrival > latest_in_schedule) return "a convoy arrives after the end of time";
    const Node start = legs.empty() ? convoy.end : network_.tail(legs.front().dart);
    if (std::ranges::count(sources_[index_of(convoy.source)].nodes, start) == 0)
      return "a convoy does not start at its source";
    if ((!legs.empty() && network_.head(last) != convoy.end) || convoy.arrival < now ||
        !std::ranges::binary_search(sink_nodes_, std::pair(convoy.sink, convoy.end)))
      return "a convoy does not arrive at its sink as it says";
    return std::nullopt;
  }

  /// The rate at a resource only rises when a convoy begins to pass, so those are the times to
  /// look.
  Finding check_rates() const {
    std::vector<std::vector<std::pair<Time, Capacity>>> passages(resources_.count());
    for (const Schedule::Convoy& convoy : schedule_.convoys) {
      const auto pass = [&](Resources::Resource resource, Time time) {
        if (resources_.rate(resource) == unlimited) return;
        auto& list = passages[resource];
        if (list.empty() || list.back().first != time || list.back().second > max_total_capacity)
          list.emplace_back(time, 0);
        list.back().second += convoy.vehicles;
      };
      for (const auto [dart, start] : schedule_.legs_of(convoy)) {
        pass(resources_.of(network_.tail(dart)), start);
        pass(resources_.of(dart), start);
      }
      if (convoy.leg_count > 0) pass(resources_.of(convoy.end), convoy.arrival);
    }
    for (Resources::Resource resource = 0; resource < resources_.count(); ++resource) {
      if (passages[resource].empty()) continue;
      std::ranges::sort(passages[resource]);
      auto oldest = passages[resource].begin();
      const WideCapacity most_in_a_step =
          WideCapacity{resources_.rate(resource)} * schedule_.step / problem_.period;
      WideCapacity passing = 0;
      for (const auto& [time, vehicles] : passages[resource]) {
        for (; oldest->first + schedule_.step <= time; ++oldest) passing -= oldest->second;
        passing += vehicles;
        if (passing > most_in_a_step)
          return "more vehicles enter a dart or a node than its capacity allows";
      }
    }
    return std::nullopt;
  }

  const EvacuationProblem& problem_;
  const Network& network_;
  const std::vector<TerminalGroup>& sources_;
  const std::vector<TerminalGroup>& sinks_;
  const Schedule& schedule_;
  const Resources& resources_;
  std::vector<std::pair<Group, Node>> sink_nodes_;
};

bool are_alike(const Schedule& one, const Schedule& other) {
  const auto of_convoy = [](const Schedule::Convoy& convoy) {
    return std::tuple(convoy.source, convoy.sink, convoy.vehicles, convoy.end, convoy.arrival,
                      convoy.first_leg, convoy.leg_count);
  };
  const auto of_leg = [](const Schedule::Leg& leg) { return std::pair(leg.dart, leg.start); };
  return one.step == other.step &&
         std::ranges::equal(one.convoys, other.convoys, {}, of_convoy, of_convoy) &&
         std::ranges::equal(one.legs, other.legs, {}, of_leg, of_leg);
}

/// The goal's schedule must have passed its own check.
Finding check_arrivals(const Clearance& goal) {
  const Time step = goal.schedule.step;
  WideCapacity safe = 0;  // Vehicles times the step.
  for (const Schedule::Convoy& convoy : goal.schedule.convoys) {
    const Time arriving = convoy.leg_count == 0 ? step : goal.at_most - convoy.arrival;
    safe += WideCapacity{convoy.vehicles} * std::clamp<Time>(arriving, 0, step);
  }
  if (safe < WideCapacity{goal.vehicles} * step) return "too few vehicles are safe in time";
  return std::nullopt;
}

}  // namespace

// Mostly one schedule proves both times, and is then checked once.
Finding check_upper_bounds(const EvacuationProblem& problem, const Resources& resources,
                           const Evacuation& evacuation) {
  for (const Clearance* goal : {&evacuation.all, &evacuation.most}) {
    if (goal == &evacuation.all || !are_alike(goal->schedule, evacuation.all.schedule)) {
      if (Finding fault = ScheduleChecker(problem, resources, goal->schedule).check()) return fault;
    }
    if (Finding fault = check_arrivals(*goal)) return fault;
  }
  return std::nullopt;
}

}  // namespace planar::evacuation_checks
