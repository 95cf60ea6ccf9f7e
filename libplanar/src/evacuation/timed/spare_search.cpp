#include "evacuation/timed/spare_search.hpp"

#include <algorithm>

#include "planar/error.hpp"

namespace planar::over_time {
namespace {

constexpr int most_spare_rounds = 60;
/// A miss is a delay for which neither a flow nor a cut is found.
constexpr int tries_on_few_streets = 4;
constexpr int most_misses = 6;
/// While the upper bound falls quickly, so many steps are enough to show the cut.
constexpr Time coarse_steps = 40;

}  // namespace

SpareSearch::Refuge SpareSearch::refuge_of(const TimedProblem& problem,
                                           const EvacuationGraph& routes,
                                           const Timetable& timetable, const GroupAmounts& rooms) {
  IdVector<Group, bool> may_fill;
  for (const Capacity room : rooms) may_fill.push_back(room != unlimited);
  const Escapes escapes(routes, timetable, Timetable::far, may_fill, {});
  const auto lasts = [&](Vertex vertex) { return escapes.until[vertex] > Timetable::far / 2; };
  Refuge refuge{IdVector<Dart, bool>(problem.travel_times.size()), {}};
  for (const Arc arc : routes.arcs()) {
    if (routes[arc].dart != none<Dart>) refuge.darts[routes[arc].dart] = lasts(routes[arc].head);
  }
  for (const Group source : routes.sources())
    refuge.sources.push_back(lasts(routes.source_vertex(source)));
  return refuge;
}

EvacuationGraph SpareSearch::threatened_part_of(const EvacuationGraph& graph) const {
  return graph.ending_after([this](Dart dart) { return refuge_.darts[dart]; }, refuge_.sources);
}

SpareSearch::SpareSearch(const TimedProblem& problem, const TimedOptions& options,
                         const EvacuationGraph& whole, const EvacuationGraph& routes,
                         const Timetable& timetable, Demand everyone, Capacity placed, Time usual)
    : problem_(problem),
      options_(options),
      timetable_(timetable),
      refuge_(refuge_of(problem, routes, timetable, everyone.rooms)),
      threatened_(std::move(everyone)),
      wanted_(placed),
      legal_(threatened_part_of(routes)),
      planner_(
          problem, options, whole,
          [this](const EvacuationGraph& graph) { return threatened_part_of(graph); },
          [this](Capacity /*safe*/) {
            if (options_.progress) options_.progress({.is_about_spare = true});
          }),
      horizon_(usual + usual / 4 + 1) {
  threatened_.rooms.push_back(unlimited);
  for (const Group source : refuge_.sources.ids()) {
    if (refuge_.sources[source]) wanted_ -= std::exchange(threatened_.leaving[source], 0);
  }
}

// Where it costs little, it aims at the absolute gap although the relative one would do.
Time SpareSearch::aimed_gap() const {
  constexpr WideCapacity cheap_arc_copies = 500'000;
  const bool is_cheap =
      WideCapacity{horizon_} * planner_.whole().arc_count() < cheap_arc_copies * options_.gap;
  return is_cheap ? options_.gap : allowed_gap(options_, spare_.at_most) * 49 / 50 + 1;
}

TimedEvacuation::Spare SpareSearch::run(std::vector<Statistic>& stats) && {
  const Time settled =
      std::max(timetable_.last_change(),
               timetable_.deadline() < Timetable::far ? timetable_.deadline() + 1 : -max_timing);
  spare_ = {.is_unlimited = wanted_ == 0, .at_least = settled, .at_most = never};
  if (!spare_.is_unlimited) {
    lower_upper_bound({legal_, threatened_, problem_.period, {}, timetable_, Timetable::far}, 0,
                      settled + 1);
  }
  if (!spare_.is_unlimited && spare_.at_most == never) try_any_delay(settled + 1);
  if (!spare_.is_unlimited && spare_.at_most != never) close_gap();
  if (!spare_.is_unlimited && !has_flow_) {
    throw Error(Fault::too_large,
                "no schedule was found for any head start within the budget. Allow more memory, or "
                "evacuate a smaller zone");
  }
  if (spare_.is_unlimited) spare_.at_most = spare_.at_least;
  spare_.is_narrow = spare_.is_unlimited ||
                     is_within(allowed_gap(
                         options_, std::max(std::abs(spare_.at_least), std::abs(spare_.at_most))));
  spare_.cut.is_full.resize(problem_.roads.terminals.sinks.size());
  planner_.add_statistics(stats);
  return std::move(spare_);
}

void SpareSearch::try_any_delay(Time delay) {
  Time step = horizon_ / coarse_steps + 1;
  for (int round = 0; round < most_spare_rounds && !has_flow_ && spare_.at_most == never; ++round) {
    if (try_delay(delay, step) != Outcome::repeat) planner_.add_all_streets();
    step = std::max(step, horizon_ / coarse_steps);
  }
}

// `reach` is how far below the upper bound the next try lies, in allowed gaps. It grows where cuts
// prove little more than the delay that was tried, and where the step cannot shrink any more.
void SpareSearch::close_gap() {
  Time step = horizon_ / coarse_steps + 1;
  double reach = planner_.is_small() ? 0.5 : 1;
  int misses = 0;
  for (int round = 0; round < most_spare_rounds && !is_within(aimed_gap()); ++round) {
    const auto back =
        static_cast<Time>(std::min<double>(reach * static_cast<double>(aimed_gap()), max_timing));
    Time delay = std::max(spare_.at_most - back, -4 * max_timing);
    if (has_flow_)
      delay = std::max(delay, spare_.at_least + (spare_.at_most - spare_.at_least) / 2);
    const Outcome outcome = try_delay(delay, step);
    if (outcome == Outcome::repeat || outcome == Outcome::all_safe) continue;
    if (outcome == Outcome::too_late) {
      reach = delay - spare_.at_most > back || round < 2 ? 1 : std::max(1.0, 2 * reach);
      continue;
    }
    if (++misses == tries_on_few_streets) planner_.add_all_streets();
    const bool is_stuck = step_ > step || misses > most_misses || planner_.is_over_budget();
    if (is_stuck && has_flow_) return;
    reach = is_stuck ? 2 * reach : std::max(reach, 1.0);
    if (!is_stuck) step = shorter_step(outcome);
  }
}

Time SpareSearch::shorter_step(Outcome outcome) const {
  const Time fine = aimed_gap() * 2 / 5 + 1;
  return step_ > fine ? fine : step_ - step_ / (outcome == Outcome::new_streets ? 4 : 2);
}

bool SpareSearch::lower_upper_bound(const TimedBound& bound, Time seen_at, Time delay) {
  const auto with_head_start = [&](Time head_start) {
    return bound.safe_before(Timetable::far, -head_start - seen_at);
  };
  Shortfall found{-delay, with_head_start(-delay)};
  if (found.bound.vehicles >= wanted_) {
    const bool has_new_streets = planner_.add_streets(found.bound);
    if (spare_.at_most == never) return has_new_streets;
    found = {-spare_.at_most, with_head_start(-spare_.at_most)};
    if (found.bound.vehicles >= wanted_) return has_new_streets;
  }
  const Time precision = allowed_gap(options_, 0) / (planner_.is_small() ? 64 : 8) + 1;
  found = latest_shortfall(with_head_start, wanted_, std::move(found),
                           has_flow_ ? -spare_.at_least : 2 * max_timing, precision,
                           planner_.is_small() || seen_at == 0 ? 100 : 10);
  spare_.at_most = -found.time;
  spare_.cut = found.bound.cut;
  return planner_.add_streets(found.bound);
}

SpareSearch::Outcome SpareSearch::try_delay(Time delay, Time step) {
  const Timetable timetable = timetable_.delayed_by(delay);
  const Time horizon = std::min(horizon_, std::max<Time>(timetable.deadline(), 1));
  for (const double share : {0.0, 0.6}) {
    planner_.add_streets(timetable, threatened_.leaving, threatened_.rooms,
                         time_when_ready(problem_.timing, threatened_.leaving, share), horizon);
  }
  step_ = planner_.plan(step, horizon);
  const std::unique_ptr<TimedExpansion> expansion = planner_.expand(timetable, threatened_);
  const bool is_all_safe = expansion->extend_to_end(wanted_);
  if (!is_all_safe && expansion->is_cut_short()) {
    horizon_ = std::min(2 * horizon_, max_time);
    return Outcome::repeat;
  }
  std::optional<FlowOverTime> flow = planner_.legal_flow(*expansion, timetable);
  if (is_all_safe) {
    if (!flow) return Outcome::repeat;
    spare_.is_unlimited = spare_.at_most == never;
    spare_.at_least = delay;
    spare_.flow = std::move(*flow);
    has_flow_ = true;
    return Outcome::all_safe;
  }
  const bool has_new_streets =
      lower_upper_bound({planner_.whole(), threatened_, problem_.period, expansion->congestion(),
                         timetable, Timetable::far},
                        delay, delay);
  if (spare_.at_most <= delay) return Outcome::too_late;
  return has_new_streets ? Outcome::new_streets : Outcome::no_gain;
}

}  // namespace planar::over_time
