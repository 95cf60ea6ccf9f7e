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
/// In a larger graph a bound takes so long that it is only made to close a gap.
constexpr std::size_t most_arcs_to_refine = 50'000;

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
                           const EvacuationGraph& whole, const EvacuationGraph& routes,
                           const Timetable& timetable, Demand everyone, TimedEvacuation& result)
    : problem_(problem),
      options_(options),
      routes_(routes),
      timetable_(timetable),
      everyone_(std::move(everyone)),
      rescued_(everyone_),
      result_(result),
      most_{result.most},
      all_{result.all},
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
  for (Goal* goal : {&most_, &all_}) {
    if (!goal->bounds.is_narrow) raise_lower_bound(*goal, Search::any_bound);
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
  const Time queue =
      planner_.add_streets_of_worst_queue(vehicles, everyone_.rooms, result_.placed, drive);
  const Time queue_for_most = planner_.add_streets_of_worst_queue(
      vehicles, everyone_.rooms, result_.most.vehicles, queue / 4 * 3);
  const auto ready = [&](double share) {
    return time_when_ready(problem_.timing, vehicles, share);
  };
  const Time for_most =
      std::max(ready(options_.percent / 100.0) + drive / 4, ready(0.05) + queue_for_most);
  const Time for_all = std::max(ready(1) + drive, ready(0.5) + queue);
  horizon_ = std::clamp<Time>(timetable_.deadline(), 1, for_all + for_all / 8 + 1);
  next_step_ = step_for(allowed_gap(options_, std::min(horizon_, for_most)));

  TimedBound::Value free =
      TimedBound(routes_, everyone_, problem_.period, {}, timetable_, Timetable::far)
          .safe_before(Timetable::far);
  planner_.add_streets(free);
  expects_caught_ = free.vehicles < result_.placed;
  if (expects_caught_) result_.safe = {.at_most = free.vehicles, .cut = std::move(free.cut)};
  const Time start = ready(0.25);
  planner_.add_streets(timetable_, vehicles, everyone_.rooms, start, start + queue);
  planner_.add_streets(timetable_, vehicles, everyone_.rooms, start, start + queue_for_most);
  planner_.add_streets(timetable_, vehicles, everyone_.rooms, 0, queue_for_most / 3);
  if (timetable_.last_change() > 0)
    planner_.add_streets(timetable_, vehicles, everyone_.rooms, ready(0.9), 2 * for_all);
}

void RescueSearch::run_round(bool may_postpone) {
  std::unique_ptr<TimedExpansion> expansion = planner_.expand(timetable_, everyone_);
  if (expects_caught_ && expansion->extend_to_end(result_.placed)) {
    expects_caught_ = false;
    rescued_ = everyone_;
    start_goals(result_.placed);
    expansion.reset();
    expansion = planner_.expand(timetable_, everyone_);
  }
  if (!expects_caught_ && time_goals(*expansion)) return;
  if (expansion->is_cut_short()) {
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
  if (!settle_rescued(*expansion, may_postpone)) return;
  expansion.reset();
  expansion = planner_.expand(timetable_, rescued_);
  time_goals(*expansion);
}

bool RescueSearch::settle_rescued(const TimedExpansion& expansion, bool may_postpone) {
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
  const double excess = static_cast<double>(safe.at_most - expansion.safe()) / allowed;
  const bool is_in_doubt = safe.at_most == result_.placed && doubts_left_-- > 0;
  if (excess > 1 || is_in_doubt) {
    add_ways_out(congestion, horizon_);
    learn_from_gap(excess > 1 ? excess : 2, has_new_streets);
  }
  const std::optional<FlowOverTime> flow = planner_.legal_flow(expansion, timetable_);
  if (flow) {
    const Time last_arrival = time_until_safe(*flow, problem_.travel_times, expansion.safe());
    horizon_ = std::min(horizon_, last_arrival + last_arrival / 8 + 2 * step_);
  }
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

// Going on to all vehicles keeps the arrivals of most, and one flow then proves both times. With
// shelters it may not, since later vehicles take the places of earlier ones.
bool RescueSearch::time_goals(TimedExpansion& expansion) {
  const bool has_shelters =
      std::ranges::any_of(everyone_.rooms, [](Capacity room) { return room != unlimited; });
  std::vector<Goal*> reached;
  for (Goal* goal : {&most_, &all_}) {
    if (goal->bounds.is_narrow) continue;
    std::optional<Congestion> congestion = expansion.extend_just_to(goal->bounds.vehicles);
    if (!congestion) return false;
    goal->congestion = std::move(*congestion);
    goal->seen_at = expansion.end() - step_;
    reached.push_back(goal);
    const bool needs_flow = goal == &all_ || all_.bounds.is_narrow || has_shelters;
    if (needs_flow && !offer_flow(expansion, goal->bounds)) return true;
  }
  for (Goal* goal : reached) close_in(*goal);
  if (all_.bounds.vehicles == result_.placed && all_.bounds.flow)
    horizon_ = std::min(horizon_, all_.bounds.at_most + all_.bounds.at_most / 16 + step_);
  return true;
}

bool RescueSearch::offer_flow(const TimedExpansion& expansion, Duration& bounds) {
  std::optional<FlowOverTime> flow = planner_.legal_flow(expansion, timetable_);
  if (!flow) return false;
  const auto shared = std::make_shared<const FlowOverTime>(std::move(*flow));
  for (Duration* proved : {&result_.most, &bounds}) {
    if (proved->vehicles == 0) continue;
    const Time reached = time_until_safe(*shared, problem_.travel_times, proved->vehicles);
    if (reached > proved->at_most) continue;
    proved->at_most = reached;
    proved->flow = shared;
  }
  return true;
}

void RescueSearch::close_in(Goal& goal) {
  Duration& bounds = goal.bounds;
  const Time gap = allowed_gap(options_, bounds.at_most);
  const Miss miss = raise_lower_bound(goal, Search::just_enough);
  bounds.is_narrow = bounds.at_most - bounds.at_least <= gap;
  if (bounds.is_narrow) return;
  add_ways_out(goal.congestion, bounds.at_most);
  learn_from_gap(miss.excess, miss.has_new_streets);
  next_step_ = std::min(next_step_, step_for(gap));
}

// The first try is the time that would just close the gap. If the congestion does not prove that,
// empty roads may. Otherwise earlier times give some bound, each twice as far back as the last.
RescueSearch::Miss RescueSearch::raise_lower_bound(Goal& goal, Search search) {
  Duration& bounds = goal.bounds;
  if (result_.most.at_least > bounds.at_least) {
    bounds.at_least = result_.most.at_least;
    bounds.cut = result_.most.cut;
  }
  const EvacuationGraph& whole = planner_.whole();
  const Time gap = allowed_gap(options_, bounds.at_most);
  const TimedBound queued(whole, rescued_, problem_.period, goal.congestion, timetable_,
                          goal.seen_at);
  const TimedBound free(routes_, rescued_, problem_.period, {}, timetable_, goal.seen_at);
  Miss miss;
  const auto bound_at = [&](Time time) {
    TimedBound::Value bound = queued.safe_before(time);
    if (bound.vehicles < bounds.vehicles) return bound;
    if (time <= bounds.at_most - gap) miss.has_new_streets |= planner_.add_streets(bound);
    return free.safe_before(time);
  };
  const int tries = planner_.is_small() ? 12 : whole.arc_count() < most_arcs_to_refine ? 2 : 0;
  Time enough = bounds.at_most;
  for (Time back = gap; bounds.at_most - back > bounds.at_least || back == gap; back *= 2) {
    Shortfall found{std::max(bounds.at_least, bounds.at_most - back)};
    found.bound = bound_at(found.time);
    if (found.bound.vehicles < bounds.vehicles) {
      found = latest_shortfall(bound_at, bounds.vehicles, std::move(found), enough, gap / 64 + 1,
                               tries);
      bounds.at_least = found.time;
      bounds.cut = std::move(found.bound.cut);
      break;
    }
    if (search == Search::just_enough && tries == 0) return miss;
    enough = found.time;
  }
  miss.excess = static_cast<double>(bounds.at_most - bounds.at_least) / static_cast<double>(gap);
  return miss;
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
