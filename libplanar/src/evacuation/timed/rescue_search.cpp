#include "evacuation/timed/rescue_search.hpp"

#include <algorithm>

#include "evacuation/quickest_routes.hpp"
#include "evacuation/timed/bound_search.hpp"
#include "evacuation/timed/stream_writer.hpp"
#include "planar/error.hpp"

namespace planar::over_time {
namespace {

constexpr int most_rescue_rounds = 24;
constexpr int rounds_on_few_streets = 6;
/// So many rounds in a row that gain little end the search. That happens where the vehicles fit
/// through a closing road exactly, so that any rounding sends the last of them another way.
constexpr int most_idle_rounds = 2;

/// A flow loses up to a step at its start and at its end, and more where travel times are rounded.
Time step_for(Time gap) {
  return gap * 3 / 5 + 1;
}

Time longest_drive(const EvacuationGraph& graph, const GroupAmounts& vehicles) {
  const QuickestRoutes routes(graph);
  Time longest = 0;
  for (const Group source : graph.sources()) {
    if (vehicles[source] > 0) longest = std::max(longest, routes.time[graph.source_vertex(source)]);
  }
  return longest;
}

}  // namespace

RescueSearch::RescueSearch(const TimedProblem& problem, const TimedOptions& options,
                           const EvacuationGraph& whole, const Timetable& timetable,
                           Demand everyone, TimedEvacuation& result)
    : problem_(problem),
      options_(options),
      timetable_(timetable),
      everyone_(std::move(everyone)),
      rescued_(everyone_),
      result_(result),
      planner_(problem, options, whole, std::identity{}, [this](Capacity safe) { report(safe); }) {}

void RescueSearch::run() {
  result_.safe = {.at_most = result_.placed};
  start_goals(result_.placed);
  if (result_.placed > 0) plan_first_round();
  for (int round = 0; !is_done() && round < most_rescue_rounds; ++round) {
    if (round == rounds_on_few_streets) planner_.add_all_streets();
    const Time last_step = std::exchange(step_, planner_.plan(next_step_, horizon_));
    const bool is_stuck =
        idle_rounds_ >= most_idle_rounds || (round > rounds_on_few_streets && step_ >= last_step);
    const bool is_last = planner_.is_over_budget() || is_stuck || round > most_rescue_rounds / 2;
    if (is_last && result_.all.flow && result_.most.flow) break;
    next_step_ = step_;
    const double last_excess = std::exchange(excess_, 0);
    has_new_streets_ = false;
    run_round(!is_last);
    const bool is_idle = step_ < last_step && last_excess > 0 && excess_ > 0.9 * last_excess;
    idle_rounds_ = is_idle && !has_new_streets_ ? idle_rounds_ + 1 : 0;
  }
  if (!result_.all.flow || !result_.most.flow) {
    throw Error(Fault::too_large,
                "no schedule was found within the budget. Allow more memory, or evacuate a smaller "
                "zone");
  }
  result_.safe.at_least = result_.all.vehicles;
  result_.safe.is_narrow = result_.safe.is_narrow || result_.safe.at_least == result_.placed;
  result_.rescued = rescued_.leaving;
  planner_.add_statistics(result_.stats);
}

bool RescueSearch::is_done() const {
  return result_.all.is_narrow && result_.most.is_narrow &&
         (result_.safe.is_narrow || result_.all.vehicles == result_.placed);
}

void RescueSearch::start_goals(Capacity vehicles) {
  const auto most = static_cast<Capacity>((WideCapacity{vehicles} * options_.percent + 99) / 100);
  for (const auto& [goal, count] : {std::pair(&result_.all, vehicles), {&result_.most, most}}) {
    *goal = {.vehicles = count, .at_most = count == 0 ? 0 : max_time, .is_narrow = count == 0};
    if (count == 0) goal->flow = std::make_shared<const FlowOverTime>();
  }
}

// The time lies between the greatest and the sum of three parts: getting ready, the worst queue,
// and the drive. Closings may add to it, which a later round then learns.
void RescueSearch::plan_first_round() {
  const GroupAmounts& vehicles = everyone_.leaving;
  const Time drive = longest_drive(planner_.whole(), vehicles);
  Time queue = 0;
  if (!result_.pockets.empty()) {
    const Pocket& worst = result_.pockets.front();
    queue = static_cast<Time>(std::min<WideCapacity>(
        WideCapacity{worst.vehicles} * problem_.period / worst.capacity, max_time / 4));
  }
  const auto ready = [&](double share) {
    return time_when_ready(problem_.timing, vehicles, share);
  };
  const double share = options_.percent / 100.0;
  const Time for_most =
      std::max(ready(share), ready(0.05) + static_cast<Time>(share * static_cast<double>(queue)));
  const Time for_all = std::max(ready(1), ready(0.5) + queue) + drive;
  horizon_ = std::clamp<Time>(timetable_.deadline(), 1, for_all + for_all / 8 + 1);
  next_step_ = step_for(allowed_gap(options_, std::min(horizon_, for_most + drive / 4)));

  const TimedBound::Value free =
      TimedBound(planner_.whole(), everyone_, problem_.period, {}, timetable_, Timetable::far)
          .safe_before(Timetable::far);
  planner_.add_streets(free);
  expects_caught_ = free.vehicles < result_.placed;
  const Time start = ready(0.25);
  planner_.add_streets(timetable_, vehicles, everyone_.rooms, start, start + queue + drive / 2);
  planner_.add_streets(timetable_, vehicles, everyone_.rooms, 0, (queue + drive) / 3);
  if (timetable_.last_change() > 0) {
    planner_.add_streets(timetable_, vehicles, everyone_.rooms, ready(0.5), for_all);
    planner_.add_streets(timetable_, vehicles, everyone_.rooms, ready(0.9), 2 * for_all);
  }
}

void RescueSearch::run_round(bool may_postpone) {
  std::unique_ptr<TimedExpansion> expansion = planner_.expand(timetable_, everyone_);
  if (expects_caught_ && expansion->extend_to(result_.placed)) {
    expects_caught_ = false;
    rescued_ = everyone_;
    start_goals(result_.placed);
    expansion.reset();
    expansion = planner_.expand(timetable_, everyone_);
  }
  if (!expects_caught_) {
    const bool is_timed = time_goal(*expansion, result_.most) && time_goal(*expansion, result_.all);
    if (is_timed || expansion->horizon() < expansion->step_count()) return;
  }
  if (expansion->safe() < result_.placed && expansion->is_cut_short()) {
    if (horizon_ > max_time / 4) {
      throw Error(Fault::too_large,
                  "the evacuation takes longer than can be counted. Check the vehicles, and the "
                  "unit of the capacities");
    }
    add_ways_out(expansion->congestion(), horizon_);
    if (!result_.most.flow) next_step_ = std::max(step_, step_for(allowed_gap(options_, horizon_)));
    horizon_ = std::min(2 * horizon_, std::max(horizon_, timetable_.deadline()) + step_);
    return;
  }
  if (expansion->safe() == result_.placed || !settle_rescued(*expansion, may_postpone)) return;
  expansion.reset();
  expansion = planner_.expand(timetable_, rescued_);
  if (time_goal(*expansion, result_.most)) time_goal(*expansion, result_.all);
}

bool RescueSearch::settle_rescued(const TimedExpansion& expansion, bool may_postpone) {
  horizon_ = std::min(horizon_, expansion.end() + step_);
  const Congestion congestion = expansion.congestion();
  TimedBound::Value bound = TimedBound(planner_.whole(), everyone_, problem_.period, congestion,
                                       timetable_, Timetable::far)
                                .safe_before(Timetable::far);
  const bool has_new_streets = planner_.add_streets(bound);
  TimedEvacuation::Safe& safe = result_.safe;
  if (bound.vehicles < safe.at_most) {
    safe.at_most = bound.vehicles;
    safe.cut = std::move(bound.cut);
  }
  const double allowed = std::max(static_cast<double>(std::max<Capacity>(options_.vehicle_gap, 1)),
                                  options_.relative_gap * static_cast<double>(safe.at_most));
  const auto gap_to = [&](Capacity saved) {
    return static_cast<double>(safe.at_most - saved) / allowed;
  };
  const double excess = gap_to(expansion.safe());
  const bool is_in_doubt = safe.at_most == result_.placed && doubts_left_-- > 0;
  if (excess > 1 || is_in_doubt) {
    add_ways_out(congestion, horizon_);
    learn_from_gap(excess > 1 ? excess : 2, has_new_streets);
  }
  const std::optional<FlowOverTime> flow = planner_.legal_flow(expansion, timetable_);
  const bool has_result = result_.all.flow && result_.most.flow;
  const bool is_kept = flow && !(has_result && result_.all.vehicles == result_.placed) &&
                       (excess <= 1 || !has_result || expansion.safe() > result_.all.vehicles) &&
                       !(may_postpone && (excess > 1 || is_in_doubt));
  expects_caught_ = !(has_result && result_.all.vehicles == result_.placed);
  if (!is_kept) {
    if (!expects_caught_) learn_from_gap(2, false);
    return false;
  }
  safe.is_narrow = excess <= 1;
  rescued_.leaving = vehicles_by_source(*flow, everyone_.vehicles.size());
  start_goals(expansion.safe());
  return true;
}

bool RescueSearch::time_goal(TimedExpansion& expansion, Duration& goal) {
  if (goal.is_narrow) return true;
  const std::optional<Congestion> congestion = expansion.extend_just_to(goal.vehicles);
  if (!congestion) return false;
  std::optional<FlowOverTime> flow = planner_.legal_flow(expansion, timetable_);
  if (!flow) return false;
  const auto shared = std::make_shared<const FlowOverTime>(std::move(*flow));
  for (Duration* other : {&result_.most, &goal}) {
    if (other->vehicles == 0) continue;
    const Time reached = time_until_safe(*shared, problem_.travel_times, other->vehicles);
    if (reached > other->at_most) continue;
    other->at_most = reached;
    other->flow = shared;
  }
  if (result_.most.at_least > goal.at_least) {
    goal.at_least = result_.most.at_least;
    goal.cut = result_.most.cut;
  }
  raise_lower_bound(goal, *congestion, expansion.end() - step_);
  if (&goal == &result_.all && goal.vehicles == result_.placed)
    horizon_ = std::min(horizon_, goal.at_most + goal.at_most / 8 + step_);
  return true;
}

// The first try is the time that would just close the gap. If the congestion does not prove that,
// empty roads may. Otherwise earlier times give some bound.
void RescueSearch::raise_lower_bound(Duration& goal, const Congestion& congestion, Time seen_at) {
  const EvacuationGraph& whole = planner_.whole();
  const Time gap = allowed_gap(options_, goal.at_most);
  const TimedBound queued(whole, rescued_, problem_.period, congestion, timetable_, seen_at);
  const TimedBound free(whole, rescued_, problem_.period, {}, timetable_, seen_at);
  bool has_new_streets = false;
  const auto bound_at = [&](Time time) {
    TimedBound::Value bound = queued.safe_before(time);
    if (bound.vehicles < goal.vehicles) return bound;
    if (time <= goal.at_most - gap) has_new_streets |= planner_.add_streets(bound);
    return free.safe_before(time);
  };
  Time enough = goal.at_most;
  for (Time back = gap; goal.at_most - back > goal.at_least || back == gap; back *= 2) {
    Shortfall found{std::max(goal.at_least, goal.at_most - back)};
    found.bound = bound_at(found.time);
    if (found.bound.vehicles >= goal.vehicles) {
      enough = found.time;
      continue;
    }
    const int tries = planner_.is_small() ? 12 : whole.arc_count() < 50'000 ? 2 : 0;
    found =
        latest_shortfall(bound_at, goal.vehicles, std::move(found), enough, gap / 64 + 1, tries);
    goal.at_least = found.time;
    goal.cut = std::move(found.bound.cut);
    break;
  }
  goal.is_narrow = goal.at_most - goal.at_least <= gap;
  if (goal.is_narrow) return;
  add_ways_out(congestion, goal.at_most);
  learn_from_gap(static_cast<double>(goal.at_most - goal.at_least) / static_cast<double>(gap),
                 has_new_streets);
  next_step_ = std::min(next_step_, step_for(gap));
}

// New streets may explain any part of a gap, so the step then shrinks by less.
void RescueSearch::learn_from_gap(double excess, bool has_new_streets) {
  excess_ = std::max(excess_, excess);
  has_new_streets_ = has_new_streets_ || has_new_streets;
  const double factor = std::clamp(0.8 / excess, has_new_streets ? 0.7 : 0.3, 0.8);
  next_step_ = std::min(next_step_, static_cast<Time>(factor * static_cast<double>(step_)) + 1);
}

// The routes of a bound all start from the held source that is nearest, as if it had any number of
// vehicles. They lack the streets that take the others there.
void RescueSearch::add_ways_out(const Congestion& congestion, Time before) {
  if (congestion.held.empty()) return;
  GroupAmounts held(everyone_.vehicles.size());
  std::vector<Time> starts;
  for (const auto& [source, time] : congestion.held) {
    held[source] = everyone_.leaving[source];
    starts.push_back(std::clamp<Time>(time, 0, before));
  }
  std::ranges::sort(starts);
  const Time start = starts[starts.size() / 2];
  planner_.add_streets(timetable_, held, everyone_.rooms, start, before - (before - start) / 4);
}

void RescueSearch::report(Capacity safe) const {
  if (!options_.progress) return;
  options_.progress({.all = {result_.all.at_least, result_.all.at_most},
                     .most = {result_.most.at_least, result_.most.at_most},
                     .scheduled = static_cast<double>(safe) / static_cast<double>(result_.placed)});
}

}  // namespace planar::over_time
