#include "evacuation/clearance_search.hpp"

#include <algorithm>

#include "evacuation/convoys.hpp"
#include "evacuation/static_cuts.hpp"
#include "planar/error.hpp"

namespace planar::over_time {
namespace {

constexpr std::size_t step_limit = 8192;

/// A time-expanded network up to these sizes takes no noticeable time. So a small graph gets
/// shorter steps than it needs, and with them closer bounds.
constexpr std::size_t negligible_arc_copies = 50'000;
constexpr std::size_t most_negligible_steps = 512;

constexpr int most_static_cut_rounds = 6;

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
      restricted_(problem.roads.prepared.network(), whole),
      relaxation_(problem, restricted_.test()),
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
  for (int round = 0; all_.is_open() && round < most_static_cut_rounds; ++round) {
    if (!raise_by_static_cuts()) break;
  }
  close_gap(most_);
  close_gap(all_);
  if (!all_.has_schedule()) {
    throw Error(Fault::too_large,
                "no schedule was found within the budget. Allow more memory, or evacuate a smaller "
                "zone");
  }
  const Schedule& schedule = result_.all.schedule;
  if (const Time shared = time_until_safe(schedule, result_.most.vehicles);
      shared < result_.most.at_most)
    most_.offer(schedule, shared);
  progress_.report();
  result_.stats = {{"expansions", expansions_}, {"steps", steps_}, {"visits", visits_}};
}

bool ClearanceSearch::raise_lower_bound(Goal& goal, CutOverTime terminal_cut) {
  for (const Group source : vehicles_.ids()) {
    if (!result_.has_route[source]) terminal_cut.is_held[source] = true;
  }
  if (!goal.remember(terminal_cut)) return false;
  const Capacity demand = demand_of(terminal_cut, goal);
  LowerBound bound = time_to_send(whole_, terminal_cut, demand, problem_.period,
                                  restricted_.is_everything() ? 0 : demand / 2);
  const bool has_grown = restricted_.add(bound.routes, bound.reserve_routes);
  goal.offer(std::move(bound));
  progress_.report();
  return has_grown;
}

bool ClearanceSearch::raise_by_static_cuts() {
  const EvacuationGraph graph = relaxation_.graph(restricted_.test());
  const WindowCuts cuts(graph, problem_.period, vehicles_, rooms_);
  bool has_grown = false;
  for (Goal* goal : {&all_, &most_}) {
    const Clearance& bounds = goal->bounds();
    const Time guess = bounds.at_least > 0 ? bounds.at_least : result_.all.at_least / 4 * 3;
    if (raise_lower_bound(
            *goal, cuts.terminal_cut_for(bounds.vehicles, guess, [this] { progress_.report(); })))
      has_grown = true;
  }
  return has_grown;
}

Capacity ClearanceSearch::demand_of(const CutOverTime& terminal_cut, const Goal& goal) const {
  Capacity demand = goal.bounds().vehicles;
  for (const Group source : vehicles_.ids())
    demand -= terminal_cut.is_held[source] ? 0 : vehicles_[source];
  for (const Group sink : rooms_.ids())
    demand -= terminal_cut.is_full[sink] ? std::min(demand, rooms_[sink]) : 0;
  return demand;
}

void ClearanceSearch::close_gap(Goal& goal) {
  const std::int64_t most_visits = visits_ + static_cast<std::int64_t>(options_.memory / 4);
  const auto gap = [&] { return goal.bounds().at_most - goal.bounds().at_least; };
  RoundOutcome outcome{.can_improve = true};
  Time step = 0;
  int idle = 0;
  for (round_ = 0; goal.is_open() && round_ < most_rounds; ++round_) {
    const bool had_schedule = goal.has_schedule();
    if (had_schedule && (visits_ > most_visits || idle == most_idle_rounds)) return;
    if (round_ == most_rounds / 3) restricted_.add_everything();
    const EvacuationGraph graph = relaxation_.graph(restricted_.test());
    const Phases phases(graph, restricted_.importance());
    const Time last_step = std::exchange(step, choose_step(goal, phases));
    if (step == last_step && !outcome.can_improve) return;

    const Time old_gap = gap();
    outcome = run_round(goal, phases, step);
    idle = had_schedule && gap() > old_gap - old_gap / 8 ? idle + 1 : 0;
    if (outcome.can_improve && idle > 0 && !restricted_.is_everything()) --idle;
  }
}

Time ClearanceSearch::choose_step(const Goal& goal, const Phases& phases) const {
  std::vector deadlines{goal.deadline(phases)};
  if (&goal != &all_ && all_.is_open()) deadlines.push_back(all_.deadline(phases));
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

ClearanceSearch::RoundOutcome ClearanceSearch::run_round(Goal& goal, const Phases& phases,
                                                         Time step) {
  const EvacuationGraph& graph = phases.graph();
  const Clocks clocks(phases, step);
  const TimeExpandedNetwork expanded(graph, clocks);
  EarliestArrivalFlow earliest(expanded,
                               relaxation_.capacities(graph, step, restricted_.importance()),
                               vehicles_, rooms_, most_steps(graph));
  restricted_.decay_importance();
  const RoundOutcome outcome = extend_until_reached(goal, phases, earliest);
  // Extending this flow to the last vehicle saves a round, and one schedule then proves both times.
  if (outcome.is_in_time && &goal != &all_ && all_.is_open() &&
      std::cmp_less(all_.limit() / step, std::min(2 * most_negligible_steps, most_steps(graph))))
    extend_until_reached(all_, phases, earliest);
  ++expansions_;
  steps_ += earliest.flow().steps();
  visits_ += static_cast<std::int64_t>(earliest.visits());
  return outcome;
}

// Adds time steps until enough vehicles are safe. If that takes twice as many as planned, the
// flow's terminal cut is tried as a lower bound. That may show that a new round, with another step
// or more darts, will do better than going on.
ClearanceSearch::RoundOutcome ClearanceSearch::extend_until_reached(Goal& goal,
                                                                    const Phases& phases,
                                                                    EarliestArrivalFlow& earliest) {
  const ExpandedFlow& flow = earliest.flow();
  const Time step = flow.expanded().clocks().step;
  const std::size_t budget = most_steps(phases.graph());
  const Time planned = goal.limit();
  auto steps_before_review = 2 * static_cast<std::size_t>(planned / step + 1);
  CutOverTime terminal_cut = earliest.terminal_cut();
  while (flow.safe() < goal.bounds().vehicles) {
    terminal_cut = earliest.terminal_cut();
    if (flow.steps() >= std::min(steps_before_review, budget)) {
      if (raise_lower_bound(goal, terminal_cut) || goal.limit() > 2 * planned)
        return {.can_improve = true};
      if (flow.steps() == budget) {
        restricted_.add_everything();
        goal.learn_from_overrun(step);
        return {.can_improve = true};
      }
      steps_before_review *= 2;
    }
    earliest.add_step();
    if (std::cmp_greater_equal(flow.steps(), goal.bounds().at_least / step))
      earliest.reassign_shelters();
    progress_.report_partial(flow.steps() * step, flow.safe(), flow.vehicles(), flow.rooms());
  }
  return evaluate_schedule(goal, phases, flow, terminal_cut);
}

ClearanceSearch::RoundOutcome ClearanceSearch::evaluate_schedule(Goal& goal, const Phases& phases,
                                                                 const ExpandedFlow& flow,
                                                                 const CutOverTime& terminal_cut) {
  Schedule schedule = convoys_of(flow, problem_.roads);
  const Time reached = time_until_safe(schedule, goal.bounds().vehicles);
  const Time old_limit = goal.limit();
  const bool has_grown = reached > old_limit && raise_lower_bound(goal, terminal_cut);
  const bool is_in_time = reached <= goal.limit();
  // More darts or a better lower bound change the forecast, so a delay is then not the time step's
  // fault.
  const bool can_improve = has_grown || goal.limit() > old_limit + schedule.step;
  if (!is_in_time && !can_improve) goal.learn_from_miss(phases, schedule.step, reached);

  using enum RuleRelaxation::Dividing;
  const bool is_legal = !relaxation_.enforce_violated(
      schedule, is_in_time || round_ >= rounds_without_dividing ? allowed : postponed);
  if (!is_in_time || !is_legal) {
    restricted_.add(schedule,
                    static_cast<double>(problem_.period) / static_cast<double>(reached + 1));
  }
  if (is_legal) goal.offer(std::move(schedule), reached);
  return {can_improve || !is_legal || relaxation_.divides(), is_in_time};
}

std::size_t ClearanceSearch::most_steps(const EvacuationGraph& graph) const {
  const std::size_t addressable = std::size_t{UINT32_MAX} * sizeof(Capacity);
  const std::size_t steps =
      std::min(options_.memory, addressable) / EarliestArrivalFlow::bytes_per_step(graph);
  return std::clamp(steps / TimeExpandedNetwork::block_steps * TimeExpandedNetwork::block_steps,
                    TimeExpandedNetwork::block_steps, step_limit);
}

}  // namespace planar::over_time
