#include "evacuation/timed/expansion_planner.hpp"

#include <algorithm>
#include <numeric>

#include "evacuation/joined_graph.hpp"
#include "evacuation/lower_bound.hpp"
#include "evacuation/quickest_routes.hpp"
#include "evacuation/static_routes.hpp"
#include "evacuation/timed/broken_rules.hpp"
#include "evacuation/timed/stream_writer.hpp"

namespace planar::over_time {
namespace {

/// An expansion with so many copies of arcs takes no noticeable time. So a small graph gets shorter
/// steps than it needs, and with them closer bounds.
constexpr std::size_t free_arc_copies = 100'000;
constexpr std::size_t most_free_steps = 1024;
constexpr std::size_t fewest_steps = 16;
constexpr std::size_t most_timed_steps = 8192;

/// A step moves whole units, and in a shorter one even the widest road would lose much by that.
Time shortest_useful_step(const EvacuationGraph& graph, Time period) {
  constexpr WideCapacity fewest_units = 4000;
  Capacity widest = 0;
  for (const Arc arc : graph.arcs()) {
    if (graph[arc].capacity != unlimited) widest = std::max(widest, graph[arc].capacity);
  }
  return widest == 0 ? 1
                     : static_cast<Time>(
                           std::min<WideCapacity>(fewest_units * period / widest, max_timing));
}

}  // namespace

ExpansionPlanner::ExpansionPlanner(const TimedProblem& problem, const TimedOptions& options,
                                   const EvacuationGraph& whole, Shape shape,
                                   std::function<void(Capacity)> poll)
    : problem_(problem),
      options_(options),
      shape_(std::move(shape)),
      poll_(std::move(poll)),
      shaped_(shape_(whole)),
      restricted_(problem.roads.prepared.network(), shaped_),
      relaxation_(problem, whole) {}

bool ExpansionPlanner::is_small() const {
  constexpr std::size_t most_arcs = 4000;
  return shaped_.arc_count() < most_arcs;
}

const EvacuationGraph& ExpansionPlanner::joined() {
  return joined_ ? *joined_ : joined_.emplace(with_nodes_joined(shaped_, problem_.roads));
}

Time ExpansionPlanner::add_streets_of_worst_queue(const GroupAmounts& vehicles,
                                                  const GroupAmounts& rooms, Capacity wanted,
                                                  Time guess) {
  const std::optional<CutOverTime> cut =
      slowest_terminal_cut({joined(), problem_.period, vehicles}, vehicles, rooms,
                           {.vehicles = wanted}, guess, [&] { poll_(0); });
  if (!cut) return 0;
  const Capacity demand = demand_of(*cut, vehicles, rooms, wanted);
  const LowerBound bound = time_to_send(joined(), *cut, demand, problem_.period, demand / 2);
  restricted_.add(bound.routes, bound.reserve_routes);
  return bound.time;
}

// As in static_cuts.hpp, each arc counts for the window in which it is of use.
void ExpansionPlanner::add_streets(const Timetable& timetable, const GroupAmounts& vehicles,
                                   const GroupAmounts& rooms, Time from, Time before) {
  if (restricted_.is_everything()) return;
  restricted_.add(Escapes(shaped_, timetable, before, {}, {}).routes(shaped_));
  const EvacuationGraph& graph = joined();
  const QuickestRoutes nearest(graph, Towards::sources);
  const Escapes escapes(graph, timetable, before, {}, {});
  const Capacity plenty = std::reduce(vehicles.begin(), vehicles.end()) + 1;
  const auto window = [&](Arc arc) {
    const EvacuationGraph::ArcData& data = graph[arc];
    const WideCapacity passing = timetable.passing(data, from + nearest.time[data.tail],
                                                   escapes.until[data.head] - data.time);
    return static_cast<Capacity>(std::min<WideCapacity>(passing / problem_.period, plenty));
  };
  const StaticRoutes routes =
      static_routes(graph, window, vehicles, rooms, restricted_.test(), Headroom::kept);
  restricted_.add(routes.flows, weight_of_static_routes * static_cast<double>(problem_.period) /
                                    static_cast<double>(before - from + 1));
  poll_(0);
}

bool ExpansionPlanner::add_streets(const TimedBound::Value& bound) {
  const bool has_new_escape = restricted_.add(bound.escapes);
  return restricted_.add(bound.routes) || has_new_escape;
}

bool ExpansionPlanner::add_all_streets() {
  const bool was_restricted = !restricted_.is_everything();
  restricted_.add_everything();
  return was_restricted;
}

Time ExpansionPlanner::plan(Time step, Time horizon) {
  phases_.reset();
  graph_.emplace(with_free_nodes_joined(
      shape_(relaxation_.graph()).restricted_to(restricted_.test()), problem_.roads));
  phases_.emplace(*graph_, restricted_.importance());
  const auto free_steps = static_cast<Time>(
      std::clamp(free_arc_copies / (graph_->arc_count() + 1), fewest_steps, most_free_steps));
  const auto affordable_steps = static_cast<Time>(std::clamp(
      options_.memory / TimedExpansion::bytes_per_step(*graph_), fewest_steps, most_timed_steps));
  step_ = std::max({std::min(step, horizon / free_steps), horizon / affordable_steps + 1,
                    shortest_useful_step(*graph_, problem_.period)});
  // A step that would end just after the deadline is lost.
  if (const Time deadline = problem_.timing.deadline; deadline > step_ && deadline <= horizon)
    step_ = deadline / ((deadline + step_ - 1) / step_);
  step_count_ = static_cast<int>(horizon / step_ + 1);
  capacities_ = relaxation_.capacities(*graph_, step_, restricted_.importance());
  restricted_.decay_importance();
  return step_;
}

std::unique_ptr<TimedExpansion> ExpansionPlanner::expand(const Timetable& timetable,
                                                         const Demand& demand) {
  ++expansions_;
  steps_ += step_count_;
  return std::make_unique<TimedExpansion>(*phases_, step_, step_count_, capacities_, timetable,
                                          demand, problem_.period,
                                          [this](Capacity safe, std::uint64_t visits) {
                                            visits_ += visits;
                                            poll_(safe);
                                          });
}

std::optional<FlowOverTime> ExpansionPlanner::legal_flow(const TimedExpansion& expansion,
                                                         const Timetable& timetable) {
  FlowOverTime flow = expansion.flow(problem_.roads);
  restricted_.add(vehicles_by_dart(flow),
                  static_cast<double>(problem_.period) / static_cast<double>(expansion.end() + 1));
  if (!relaxation_.enforce(violations_of(flow, problem_, timetable),
                           RuleRelaxation::Dividing::allowed))
    return flow;
  if (relaxation_.is_refined()) {
    const EvacuationGraph legal = shape_(relaxation_.graph());
    restricted_.add_quickest_routes(legal);
    restricted_.add(Escapes(legal, timetable, Timetable::far, {}, {}).routes(legal));
  }
  return std::nullopt;
}

void ExpansionPlanner::add_statistics(std::vector<Statistic>& stats) const {
  if (stats.empty()) stats = {{"expansions", 0}, {"steps", 0}, {"visits", 0}};
  stats[0].value += expansions_;
  stats[1].value += steps_;
  stats[2].value += static_cast<std::int64_t>(visits_);
}

Time allowed_gap(const EvacuationOptions& options, Time time) {
  const auto relative =
      static_cast<Time>(options.relative_gap * static_cast<double>(std::abs(time)));
  return std::max({options.gap, relative, Time{1}});
}

Time time_when_ready(const Timing& timing, const GroupAmounts& vehicles, double share) {
  std::vector<Capacity> by_curve(timing.curves.size());
  for (const Group source : vehicles.ids())
    by_curve[&timing.curve(source) - timing.curves.data()] += vehicles[source];
  const double wanted = share * static_cast<double>(std::reduce(by_curve.begin(), by_curve.end()));
  Time time = 0;
  for (Time more = max_timing; more > 0; more /= 2) {
    Capacity ready = 0;
    for (std::size_t curve = 0; curve < by_curve.size(); ++curve) {
      ready += timing.curves[curve].ready_before(time + more, by_curve[curve],
                                                 DepartureCurve::Rounded::down);
    }
    if (static_cast<double>(ready) < wanted) time += more;
  }
  return time;
}

}  // namespace planar::over_time
