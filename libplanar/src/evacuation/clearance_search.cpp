#include "evacuation/clearance_search.hpp"

#include <algorithm>

#include "evacuation/convoys.hpp"
#include "evacuation/joined_graph.hpp"
#include "planar/error.hpp"

namespace planar::over_time {
namespace {

constexpr std::size_t step_limit = 8192;

/// A time-expanded network up to these sizes takes no noticeable time. So a small graph gets
/// shorter steps than it needs, and with them closer bounds.
constexpr std::size_t negligible_arc_copies = 100'000;
constexpr std::size_t most_negligible_steps = 512;

/// Estimating the time that is left reads the whole graph, so progress reports seldom do.
constexpr std::uint32_t steps_per_estimate = 8;

/// The most rounds for one goal. After a third of them, schedules may use the whole network.
constexpr int most_rounds = 24;
constexpr int rounds_without_dividing = 3;
/// So many rounds in a row that gain little end the search.
constexpr int most_idle_rounds = 3;

}  // namespace

ClearanceSearch::ClearanceSearch(const EvacuationProblem& problem, const EvacuationOptions& options,
                                 const EvacuationGraph& whole, GroupAmounts vehicles,
                                 GroupAmounts rooms, Evacuation& result, ProgressReporter& progress)
    : problem_(problem),
      options_(options),
      whole_(whole),
      vehicles_(std::move(vehicles)),
      rooms_(std::move(rooms)),
      result_(result),
      progress_(progress),
      windows_(with_nodes_joined(whole, problem.roads), problem.period, vehicles_),
      restricted_(problem.roads.prepared.network(), whole),
      relaxation_(problem, whole),
      all_(Goal::Kind::all, result.all, options),
      most_(Goal::Kind::most, result.most, options) {}

void ClearanceSearch::run() {
  if (!result_.pockets.empty()) {
    CutOverTime terminal_cut{IdVector<Group, bool>(vehicles_.size()),
                             IdVector<Group, bool>(rooms_.size())};
    for (const Group source : result_.pockets.front().sources) terminal_cut.is_held[source] = true;
    for (const Group sink : result_.pockets.front().sinks) terminal_cut.is_full[sink] = true;
    raise_lower_bound(all_, terminal_cut);
  }
  if (all_.is_open()) start_from_static_flows();
  close_gap(most_);
  close_gap(all_);
  if (!all_.has_schedule()) {
    throw Error(Fault::too_large,
                "no schedule was found within the budget. Allow more memory, or evacuate a smaller "
                "zone");
  }
  progress_.report();
  result_.stats = {{"expansions", expansions_}, {"steps", steps_}, {"visits", visits_}};
}

bool ClearanceSearch::raise_lower_bound(Goal& goal, CutOverTime terminal_cut) {
  for (const Group source : vehicles_.ids()) {
    if (!result_.has_route[source]) terminal_cut.is_held[source] = true;
  }
  if (!goal.remember(terminal_cut)) return false;
  const Capacity demand = demand_of(terminal_cut, vehicles_, rooms_, goal.bounds().vehicles);
  LowerBound bound = time_to_send(whole_, terminal_cut, demand, problem_.period,
                                  restricted_.is_everything() ? 0 : demand / 2);
  const bool has_grown = restricted_.add(bound.routes, bound.reserve_routes);
  goal.offer(std::move(bound));
  progress_.report();
  return has_grown;
}

// The routes for an early deadline are not needed for either time. They let the schedule empty the
// quarters that have ways out to spare about as soon as those allow.
void ClearanceSearch::start_from_static_flows() {
  for (Goal* goal : {&all_, &most_}) {
    const Clearance& bounds = goal->bounds();
    const Time guess = bounds.at_least > 0 ? bounds.at_least : result_.all.at_least / 4 * 3;
    if (const auto terminal_cut = slowest_terminal_cut(windows_, vehicles_, rooms_, bounds, guess,
                                                       [this] { progress_.report(); }))
      raise_lower_bound(*goal, *terminal_cut);
    goal->expect_full(add_static_routes(vehicles_, bounds.at_least,
                                        goal == &all_ ? Headroom::kept : Headroom::none));
  }
  add_static_routes(vehicles_, result_.most.at_least / 3, Headroom::none);
}

std::vector<Group> ClearanceSearch::add_static_routes(const GroupAmounts& vehicles, Time deadline,
                                                      Headroom headroom) {
  if (restricted_.is_everything()) return {};
  progress_.report();
  StaticRoutes routes =
      static_routes(windows_, deadline, vehicles, rooms_, restricted_.test(), headroom);
  restricted_.add(routes.flows, weight_of_static_routes * static_cast<double>(problem_.period) /
                                    static_cast<double>(deadline + 1));
  return std::move(routes.full_shelters);
}

// The routes of a lower bound are not enough. They all start from the held source that is nearest,
// as if it had any number of vehicles, and lack the streets that take the others there.
void ClearanceSearch::add_ways_out(const CutOverTime& terminal_cut, const Goal& goal) {
  GroupAmounts held = vehicles_;
  for (const Group source : held.ids()) {
    if (!terminal_cut.is_held[source]) held[source] = 0;
  }
  add_static_routes(held, goal.bounds().at_least / 4 * 3, Headroom::kept);
}

void ClearanceSearch::add_legal_routes() {
  windows_ = {with_nodes_joined(relaxation_.graph(), problem_.roads), problem_.period, vehicles_};
  restricted_.add_quickest_routes(relaxation_.graph());
  add_static_routes(vehicles_, result_.most.at_least, Headroom::kept);
}

void ClearanceSearch::close_gap(Goal& goal) {
  const std::int64_t most_visits = visits_ + static_cast<std::int64_t>(options_.memory / 4);
  const auto gap = [&] { return goal.bounds().at_most - goal.bounds().at_least; };
  bool can_improve = true;
  Time step = 0;
  int idle = 0;
  for (round_ = 0; goal.is_open() && round_ < most_rounds; ++round_) {
    const bool had_schedule = goal.has_schedule();
    if (had_schedule && (visits_ > most_visits || idle == most_idle_rounds)) return;
    if (round_ == most_rounds / 3) restricted_.add_everything();
    const EvacuationGraph graph = relaxation_.graph().restricted_to(restricted_.test());
    const Phases phases(graph, restricted_.importance());
    const Time last_step = std::exchange(step, choose_step(goal, phases));
    if (step == last_step && !can_improve) return;

    const Time old_gap = gap();
    can_improve = run_round(goal, phases, step);
    idle = had_schedule && gap() > old_gap - old_gap / 8 ? idle + 1 : 0;
    if (can_improve && idle > 0 && !restricted_.is_everything()) --idle;
  }
}

Time ClearanceSearch::choose_step(const Goal& goal, const Phases& phases) const {
  std::vector deadlines{goal.deadline(phases)};
  if (&goal != &all_ && all_.is_open() && all_.full_shelters().empty())
    deadlines.push_back(all_.deadline(phases));
  const Time horizon = goal.has_schedule() ? goal.bounds().at_most : goal.limit();
  const Time within_budget =
      (horizon + horizon / 8) / static_cast<Time>(most_steps(phases.graph()) + 1) + 1;
  const std::size_t fewest_steps =
      std::clamp(negligible_arc_copies / (phases.graph().arc_count() + 1),
                 TimeExpandedNetwork::block_steps, most_negligible_steps);
  return longest_step(
      deadlines, std::max(goal.shortest_step(), within_budget),
      std::min(goal.longest_step(), goal.limit() / static_cast<Time>(fewest_steps)));
}

bool ClearanceSearch::run_round(Goal& goal, const Phases& phases, Time step) {
  const EvacuationGraph& graph = phases.graph();
  Expansion expansion(phases, step, relaxation_.capacities(graph, step, restricted_.importance()),
                      vehicles_, rooms_, most_steps(graph));
  restricted_.decay_importance();
  expansion.fill_shelters(
      goal.full_shelters(),
      std::min(most_steps(graph), static_cast<std::size_t>(goal.bounds().at_least / step)));
  const bool can_improve = schedule_for(goal, expansion);
  ++expansions_;
  steps_ += expansion.steps();
  visits_ += static_cast<std::int64_t>(expansion.visits());
  return can_improve;
}

// Extending the flow for most vehicles to the last one saves a round, and one schedule then proves
// both times. With full shelters it would not, since later vehicles take the places of earlier
// ones.
bool ClearanceSearch::schedule_for(Goal& goal, Expansion& expansion) {
  if (!extend_until_reached(goal, expansion)) return true;
  const std::size_t affordable_steps =
      std::min(2 * most_negligible_steps, most_steps(expansion.phases().graph()));
  const bool goes_on = &goal != &all_ && all_.is_open() && all_.full_shelters().empty() &&
                       expansion.enough_for(goal.bounds().vehicles) <= goal.limit() &&
                       std::cmp_less(all_.limit() / expansion.step(), affordable_steps);
  if (!goes_on) return evaluate_schedule(goal, expansion);
  evaluate_schedule(extend_until_reached(all_, expansion) ? all_ : goal, expansion);
  return true;
}

// If it takes twice as many steps as planned, the flow's terminal cut is tried as a lower bound.
// That may show that a new round, with another step or more darts, will do better than going on.
bool ClearanceSearch::extend_until_reached(Goal& goal, Expansion& expansion) {
  const Time step = expansion.step();
  const std::size_t budget = most_steps(expansion.phases().graph());
  const Time planned = goal.limit();
  auto steps_before_review = 2 * static_cast<std::size_t>(planned / step + 1);
  while (expansion.safe() < goal.bounds().vehicles) {
    if (expansion.steps() >= std::min(steps_before_review, budget)) {
      if (raise_lower_bound(goal, expansion.terminal_cut()) || goal.limit() > 2 * planned)
        return false;
      if (expansion.steps() == budget) {
        restricted_.add_everything();
        goal.learn_from_overrun(step);
        return false;
      }
      steps_before_review *= 2;
    }
    expansion.add_step(goal.bounds().at_least);
    if (expansion.steps() % steps_per_estimate == 0 || expansion.safe() >= goal.bounds().vehicles) {
      progress_.report_partial(expansion.steps() * step, expansion.safe(),
                               expansion.vehicles_left(), expansion.rooms_left());
    } else {
      progress_.report();
    }
  }
  return true;
}

bool ClearanceSearch::evaluate_schedule(Goal& goal, const Expansion& expansion) {
  Schedule schedule = expansion.schedule(problem_.roads);
  const Time reached = time_until_safe(schedule, goal.bounds().vehicles);
  const bool can_improve = reached > goal.limit() && learn_from_delay(goal, expansion, reached);
  const bool is_in_time = reached <= goal.limit();

  using enum RuleRelaxation::Dividing;
  const bool is_legal = !relaxation_.enforce_violated(
      schedule, is_in_time || round_ >= rounds_without_dividing ? allowed : postponed);
  if (!is_in_time || !is_legal) {
    restricted_.add(schedule,
                    static_cast<double>(problem_.period) / static_cast<double>(reached + 1));
  }
  if (!is_legal && relaxation_.is_refined()) add_legal_routes();
  if (is_legal && &goal == &all_) {
    const Time shared = time_until_safe(schedule, most_.bounds().vehicles);
    if (shared < most_.bounds().at_most) most_.offer(schedule, shared);
  }
  if (is_legal) goal.offer(std::move(schedule), reached);
  return can_improve || !is_legal || relaxation_.divides();
}

// The terminal cut shows why a schedule is late. Its time in the whole network may be a better
// lower bound. What it takes longer in the restricted one is due to missing darts, which are now
// added. The rest is due to the time step.
bool ClearanceSearch::learn_from_delay(Goal& goal, const Expansion& expansion, Time reached) {
  const CutOverTime terminal_cut = expansion.terminal_cut();
  const Time old_limit = goal.limit();
  const bool has_grown = raise_lower_bound(goal, terminal_cut);
  if (has_grown && reached > goal.limit()) add_ways_out(terminal_cut, goal);
  if (goal.limit() > old_limit + expansion.step()) return true;
  if (has_grown) {
    const Time unrounded =
        time_to_send(expansion.phases().graph(), terminal_cut,
                     demand_of(terminal_cut, vehicles_, rooms_, goal.bounds().vehicles),
                     problem_.period)
            .time;
    reached -= std::max<Time>(unrounded - goal.bounds().at_least, 0);
  }
  if (reached > goal.limit()) goal.learn_from_miss(expansion.phases(), expansion.step(), reached);
  return has_grown;
}

std::size_t ClearanceSearch::most_steps(const EvacuationGraph& graph) const {
  const std::size_t addressable = std::size_t{UINT32_MAX} * sizeof(Capacity);
  const std::size_t steps =
      std::min(options_.memory, addressable) / EarliestArrivalFlow::bytes_per_step(graph);
  return std::clamp(steps / TimeExpandedNetwork::block_steps * TimeExpandedNetwork::block_steps,
                    TimeExpandedNetwork::block_steps, step_limit);
}

}  // namespace planar::over_time
