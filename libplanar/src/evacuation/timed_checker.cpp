// The certificate of an evacuation under a timing.
#include <numeric>

#include "evacuation/checker/timed_checks.hpp"
#include "evacuation/problem_checks.hpp"
#include "planar/error.hpp"

namespace planar {
namespace evacuation_checks {
namespace {

class TimedChecker {
 public:
  TimedChecker(const TimedProblem& problem, const TimedEvacuation& result)
      : problem_(problem),
        result_(result),
        resources_(problem.roads),
        timing_(problem, resources_, 0),
        vehicles_(over_time::limits_of(problem.roads.terminals.sources)) {}

  Finding check() {
    const Problem& roads = problem_.roads;
    if (Finding fault = check_routes(roads, resources_, result_.has_route)) return fault;
    if (Finding fault = check_stranding(problem_, resources_, result_.stranding, result_.placed))
      return fault;
    if (result_.rescued.size() != vehicles_.size()) return "the rescued do not fit the sources";
    if (Finding fault = check_duration(result_.most)) return fault;
    if (Finding fault = check_duration(result_.all)) return fault;
    if (result_.most.vehicles !=
        (WideCapacity{result_.all.vehicles} * result_.request.percent + 99) / 100)
      return "most of the vehicles are not the share that was asked for";
    if (Finding fault = check_safe()) return fault;
    if (Finding fault = check_spare()) return fault;
    if (Finding fault =
            check_pockets(roads, resources_, result_.pockets, sent_, result_.all.vehicles))
      return fault;
    return check_network(roads.prepared.network(), resources_, result_.prepared.network());
  }

 private:
  /// Mostly one flow proves both times, and is then checked once.
  Finding check_duration(const TimedEvacuation::Duration& goal) {
    if (!goal.flow || goal.vehicles < 0 || goal.at_least < 0 || goal.at_least > goal.at_most ||
        goal.at_most > max_time)
      return "a clearance is malformed";
    if (std::exchange(checked_flow_, goal.flow.get()) != goal.flow.get()) {
      if (Finding fault = check_flow(problem_, resources_, timing_, *goal.flow, nullptr, sent_))
        return fault;
    }
    for (const Group source : sent_.ids()) {
      if (sent_[source] > result_.rescued[source]) return "a flow takes others than the rescued";
    }
    if (arrived_by(problem_, *goal.flow, goal.at_most) <
        WideCapacity{goal.vehicles} * goal.flow->step)
      return "too few vehicles are safe in time";
    if (goal.is_narrow &&
        !is_within_gap(goal.at_most - goal.at_least, goal.at_most, result_.request))
      return "the bounds are not as narrow as they say";
    if (goal.at_least == 0) return std::nullopt;
    return check_timed_cut(problem_, resources_, timing_, goal.cut, result_.rescued, goal.at_least,
                           goal.vehicles - 1);
  }

  Finding check_safe() const {
    const TimedEvacuation::Safe& safe = result_.safe;
    if (safe.at_least != result_.all.vehicles || safe.at_least > safe.at_most ||
        safe.at_most > result_.placed)
      return "the vehicles that are safe are malformed";
    for (const Group source : vehicles_.ids()) {
      const Capacity all = result_.has_route[source] ? vehicles_[source] : 0;
      if (result_.rescued[source] != (safe.at_least == result_.placed ? all : sent_[source]))
        return "the rescued are not those who get out";
    }
    if (safe.is_narrow &&
        !is_within_gap(safe.at_most - safe.at_least, safe.at_most,
                       {.gap = result_.vehicle_gap, .relative_gap = result_.request.relative_gap}))
      return "the bounds on the vehicles are not as narrow as they say";
    if (safe.at_most == result_.placed) return std::nullopt;
    return check_timed_cut(problem_, resources_, timing_, safe.cut, vehicles_, never, safe.at_most);
  }

  /// With so long a delay, nothing changes any more after time 0. So any longer one will do too.
  bool outlasts_all_changes(Time delay) const {
    const Timing& timing = problem_.timing;
    return timing.deadline == never &&
           std::ranges::all_of(timing.closings,
                               [&](Timing::Closing closing) { return closing.time < delay; }) &&
           std::ranges::all_of(timing.capacity_steps,
                               [&](Timing::CapacityStep step) { return step.from <= delay; });
  }

  // Those who are out of danger can go on one by one after all others, as their roads stay open.
  Finding check_spare() const {
    const TimedEvacuation::Spare& spare = result_.spare;
    if (spare.at_least < -max_time || spare.at_least > spare.at_most || spare.at_most > max_time)
      return "the spare time is malformed";
    const DelayedTiming timing(problem_, resources_, spare.at_least);
    TimedCut shelters;
    for (const TerminalGroup& sink : problem_.roads.terminals.sinks)
      shelters.is_full.push_back(sink.limit != unlimited);
    const LastChances refuge(problem_, resources_, timing, shelters, never);
    IdVector<Group, Capacity> sent;
    if (Finding fault = check_flow(problem_, resources_, timing, spare.flow, &refuge, sent))
      return fault;
    WideCapacity saved = 0;
    for (const Group source : sent.ids())
      saved += LastChances::lasts(refuge.at_source[source]) ? vehicles_[source] : sent[source];
    if (saved < result_.placed) return "some are caught within the spare time";
    if (spare.is_unlimited) {
      if (spare.flow.streams.empty() || outlasts_all_changes(spare.at_least)) return std::nullopt;
      return "the spare time has a limit";
    }
    const Time size = std::max(std::abs(spare.at_least), std::abs(spare.at_most));
    if (spare.is_narrow && !is_within_gap(spare.at_most - spare.at_least, size, result_.request))
      return "the bounds on the spare time are not as narrow as they say";
    return check_timed_cut(problem_, resources_, {problem_, resources_, spare.at_most}, spare.cut,
                           vehicles_, never, result_.placed - 1);
  }

  const TimedProblem& problem_;
  const TimedEvacuation& result_;
  const Resources resources_;
  const DelayedTiming timing_;
  const IdVector<Group, Capacity> vehicles_;
  const FlowOverTime* checked_flow_ = nullptr;
  IdVector<Group, Capacity> sent_;  // By that flow.
};

}  // namespace
}  // namespace evacuation_checks

std::optional<std::string> find_violation(const TimedProblem& problem,
                                          const TimedEvacuation& evacuation) {
  if (auto fault = evacuation_checks::check_problem(problem)) return fault;
  try {
    over_time::check_timing(problem);
  } catch (const Error& error) {
    return error.what();
  }
  return evacuation_checks::TimedChecker(problem, evacuation).check();
}

}  // namespace planar
