#include "questions/evacuate/evacuation.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/result/words.hpp"
#include "local_evacuation.hpp"
#include "planarflow/travel_times.hpp"
#include "questions/evacuate/doors.hpp"
#include "questions/evacuate/doubts.hpp"
#include "questions/evacuate/timeline.hpp"
#include "questions/evacuate/views.hpp"
#include "questions/shared/border.hpp"
#include "questions/shared/lane_range.hpp"
#include "questions/shared/neighbourhoods.hpp"
#include "questions/shared/safety.hpp"
#include "questions/shared/via_ways.hpp"
#include "sort_unique.hpp"
#include "stopwatch.hpp"

namespace planarflow {
namespace {

/// The bounds are promised within a minute or 2%. These allow for rounding them outwards.
constexpr planar::Time allowed_gap = 58 * one_second;
constexpr double allowed_share = 0.0195;

Minutes minutes_of(const planar::Clearance& clearance) {
  constexpr planar::Time hundredth = one_minute / 100;
  const planar::Time least = clearance.at_least / hundredth;
  const planar::Time most = (clearance.at_most + hundredth - 1) / hundredth;
  return {static_cast<double>(least) / 100, static_cast<double>(most) / 100};
}

/// A capacity counts per hour, and in the dataset's scale.
planar::Time period_of(const Dataset& dataset) {
  constexpr int most_decimals = 15;
  if (dataset.decimals > most_decimals) {
    fail(Fault::too_large, "{}: a capacity has more than {} decimals. Round it", dataset.input,
         most_decimals);
  }
  planar::Time period = 60 * one_minute / one_vehicle;
  for (int decimal = 0; decimal < dataset.decimals; ++decimal) period *= 10;
  return period;
}

std::string bounds_text(planar::EvacuationProgress::Bounds bounds) {
  const double least = std::floor(in_minutes(bounds.at_least));
  return bounds.at_most == planar::max_time
             ? fmt::format("over {:.0f}", least)
             : fmt::format("{:.0f}-{:.0f}", least, std::ceil(in_minutes(bounds.at_most)));
}

/// The darts of the cut over time that proves the lower bound, by what passes them meanwhile.
std::vector<Dart> blocked_darts(const planar::Evacuation& solved) {
  std::map<Dart, double> passing;
  for (const auto [dart, node, from, until] : solved.all.blockade.roadblocks) {
    if (dart == none<Dart> || until <= from) continue;
    passing[dart] +=
        static_cast<double>(solved.prepared.network().capacity(dart)) * in_minutes(until - from);
  }
  std::vector<Dart> darts;
  darts.reserve(passing.size());
  for (const auto& [dart, amount] : passing) darts.push_back(dart);
  std::ranges::stable_sort(darts, std::greater{}, [&](Dart dart) { return passing.at(dart); });
  return darts;
}

class Evacuator {
 public:
  Evacuator(const Question& question, const Population& population,
            const EvacuationOptions& options, Run& run)
      : run_(run),
        question_(question),
        options_(options),
        scenario_(run.dataset, question, run.selector()),
        result_{scenario_.dataset, population},
        vehicles_(run.dataset, population.homes) {
    warn(run.warnings());
    warn(population.warnings);
    select_terminals();
    check_unit();
    warn(scenario_.warnings);
    for (const Population::Home& home : population.homes) result_.homes.push_back({home});
  }

  Evacuation evacuate() && {
    const planar::Stopwatch stopwatch;
    if (scenario_.before)
      result_.before =
          times_of(solve(with_terminals(*scenario_.before), 1, "before: "), " before the changes");
    const planar::Problem roads = with_terminals(scenario_.problem());
    const planar::Evacuation solved = solve(roads, options_.pockets, "");
    result_.dataset.prepared = solved.prepared;
    result_.times = times_of(solved, "");
    follow_schedule(solved.all.schedule, result_);
    result_.assumed_speeds = share_of_assumed_speeds();
    const ViaWayCheck via_ways(run_.dataset, question_.turns);
    warn(via_ways.findings(via_ways.broken_by(solved.all.schedule), "the schedule").sentences());
    find_stranded(solved);
    for (const planar::Pocket& pocket : solved.pockets) add_pocket(pocket);
    name_places();
    name_queues_at_doors(result_);
    weigh_doubts(roads);
    if (question_.lane_range)
      result_.lane_range =
          range_within_limits([&] { return lane_range_of(solved); }, result_.warnings);

    scenario_.tell_changes(result_);
    scenario_.warn_of_contraflow(result_.warnings);
    result_.obeys_turns = !scenario_.rules.empty();
    result_.stats = solved.stats;
    result_.seconds = stopwatch.seconds();
    result_.warnings = each_once(result_.warnings);
    return std::move(result_);
  }

 private:
  void warn(const std::vector<std::string>& warnings) { append(result_.warnings, warnings); }

  void select_terminals() {
    for (const TerminalSpec& spec : question_.from)
      warn(result_.zone.emplace_back(run_.selector().select(spec)).warnings);
    // The changes have no say, so that a shelter is in one place before and after them.
    Catchment catchment(run_.dataset, {run_.dataset.prepared, {}, scenario_.rules}, vehicles_);
    result_.sinks = select_safety(question_.to, result_.zone, catchment, run_, result_.warnings);
    if (const double each = result_.population.people_per_vehicle;
        each != 1 && std::ranges::any_of(question_.to, &TerminalSpec::has_limit)) {
      warn(
          {fmt::format("a shelter's room counts vehicles, of {} people each. If it is given in "
                       "people, divide it by that",
                       each)});
    }
  }

  /// All evacuations of one question mostly have the same region, so its times are kept.
  const IdVector<Dart, planar::Time>& times_of_edges(std::span<const Edge> edges) {
    if (timed_edges_ && std::ranges::equal(edges, *timed_edges_)) return travel_times_;
    const Dataset& dataset = run_.dataset;
    const TravelTimes times = travel_times(dataset, options_.default_kmh, edges);
    timed_edges_.emplace(edges.begin(), edges.end());
    travel_times_.clear();
    warn(times.warnings);
    constexpr double most_seconds = 1e7;
    for (const Dart dart : times.seconds.ids()) {
      if (!(times.seconds[dart] <= most_seconds)) {
        fail("{}: edge {} takes more than {:.0f} seconds. Check its time, length and speed",
             dataset.input, dataset.label(edges[index_of(edge_of(dart))]), most_seconds);
      }
      travel_times_.push_back(std::llround(times.seconds[dart] * one_second));
    }
    return travel_times_;
  }

  double share_of_assumed_speeds() const {
    std::vector<Edge> driven;
    driven.reserve(result_.streets.size());
    for (const Evacuation::Street& street : result_.streets) driven.push_back(edge_of(street.dart));
    if (driven.empty()) return 0;
    planar::sort_unique(driven);
    const TravelTimes times = travel_times(run_.dataset, options_.default_kmh, driven);
    return 1 - static_cast<double>(times.from_data + times.from_limits) /
                   static_cast<double>(driven.size());
  }

  void check_unit() {
    const Dataset& dataset = run_.dataset;
    if (!dataset.unit.empty() && !contains(dataset.unit, "/h") && !contains(dataset.unit, "hour"))
      warn({fmt::format(
          "capacities are in {}, but count per hour here. Use a profile with hourly rates",
          in_quotes(dataset.unit))});
  }

  planar::Problem with_terminals(planar::Problem roads) const {
    planar::LimitedTerminals& terminals = roads.terminals;
    for (const auto [node, vehicles] : result_.population.homes) {
      const std::span<const Node> parts = run_.dataset.parts_of(node);
      terminals.sources.push_back({{parts.begin(), parts.end()}, vehicles});
    }
    for (const Evacuation::Sink& sink : result_.sinks)
      terminals.sinks.push_back({sink.nodes, sink.room.value_or(planar::unlimited)});
    return roads;
  }

  planar::Evacuation solve(const planar::Problem& roads, int pockets, std::string_view which) {
    planar::EvacuationOptions options{.pockets = static_cast<std::size_t>(pockets),
                                      .gap = allowed_gap,
                                      .relative_gap = allowed_share,
                                      .memory = static_cast<std::size_t>(options_.budget_megabytes)
                                                << 20U};
    if (run_.progress) {
      options.progress = [&](const planar::EvacuationProgress& now) {
        run_.progress(
            fmt::format("{}all {}, 90% {} min", which, bounds_text(now.all), bounds_text(now.most)),
            now.scheduled);
      };
    }
    return evacuate_locally(
        roads, [&](std::span<const Edge> edges) { return times_of_edges(edges); },
        period_of(scenario_.dataset), options);
  }

  ClearanceTimes times_of(const planar::Evacuation& solved, std::string_view when) {
    const ClearanceTimes times{minutes_of(solved.all), minutes_of(solved.most),
                               result_.population.total() - solved.all.vehicles,
                               solved.all.is_narrow && solved.most.is_narrow};
    if (times.is_narrow) return times;
    const bool may_clash = !scenario_.rules.empty() &&
                           !(scenario_.contraflow.empty() && scenario_.node_limits.empty());
    warn({fmt::format(
        "the bounds{} are proved, but could not be brought within a minute or 2% in the budget of "
        "{} MB. Raise --budget, or evacuate a smaller zone{}",
        when, options_.budget_megabytes,
        may_clash ? ". Where a turn rule meets a contraflow or a junction's limit, a gap can remain"
                  : "")});
    return times;
  }

  ClearanceRange lane_range_of(const planar::Evacuation& solved) {
    const Minutes now = result_.times.all;
    ClearanceRange range;
    const auto minutes_with = [&](OneLane change, std::string_view which) {
      const OtherLanes lanes(run_.dataset, scenario_, change);
      const auto& prepared = lanes.prepared();
      if (!prepared) return now;
      planar::Problem other = with_terminals(scenario_.problem());
      other.prepared = *prepared;
      const planar::Evacuation moved = solve(other, 1, which);
      const Minutes minutes = minutes_of(moved.all);
      // The longer of two times has a proof that fails for the shorter, and so holds a changed
      // dart.
      if (!minutes.meets(now))
        lanes.blame(blocked_darts(change == OneLane::more ? solved : moved), range.worth_checking);
      return minutes;
    };
    range.one_more = minutes_with(OneLane::more, "a lane more: ");
    range.one_fewer = minutes_with(OneLane::fewer, "a lane fewer: ");
    return range;
  }

  void find_stranded(const planar::Evacuation& solved) {
    std::vector<Evacuation::Home>& homes = result_.homes;
    for (Evacuation::Home& home : homes) home.stranded = home.vehicles;
    for (const planar::Schedule::Convoy& convoy : solved.all.schedule.convoys)
      homes[index_of(convoy.source)].stranded -= convoy.vehicles;
    for (const planar::Group source : solved.has_route.ids())
      homes[index_of(source)].lack = solved.has_route[source] ? Lack::room : Lack::route;
    for (const Lack lack : {Lack::route, Lack::room}) group_stranded(lack);
    std::ranges::stable_sort(result_.stranded, std::greater{}, &Neighbourhood::vehicles);
  }

  void group_stranded(Lack lack) {
    std::map<Node, Vehicles> left;
    std::vector<Node> nodes;
    for (const Evacuation::Home& home : result_.homes) {
      if (home.stranded == 0 || home.lack != lack) continue;
      nodes.push_back(home.node);
      left[home.node] += home.stranded;
    }
    for (std::vector<Node>& group : connected_groups(result_.dataset.network(), nodes)) {
      Vehicles vehicles = 0;
      for (const Node node : group) vehicles += left[node];
      result_.stranded.push_back({{std::move(group), vehicles}, lack});
    }
  }

  void add_pocket(const planar::Pocket& found) {
    const Dataset& dataset = result_.dataset;
    Evacuation::Pocket pocket{{found.nodes, found.vehicles},
                              result_.minutes_for(found.vehicles, found.capacity),
                              found.vehicles_behind,
                              found.room};
    for (Node& node : pocket.nodes) node = dataset.parts_of(node).front();
    planar::sort_unique(pocket.nodes);
    for (const Dart dart : found.exits) pocket.cut.push_back(cut_entry(dataset, dart));
    for (const Node node : found.limited_exits) pocket.cut.push_back(scenario_.cut_entry(node));
    std::ranges::stable_sort(pocket.cut, std::greater{}, &CutEntry::capacity);
    result_.pockets.push_back(std::move(pocket));
  }

  void name_places() {
    const auto last = std::ranges::max_element(result_.homes, {}, [](const Evacuation::Home& home) {
      return std::pair(home.safe_minute, home.vehicles);
    });
    if (last != result_.homes.end() && last->safe_minute > 0)
      result_.last = {{last->node}, last->vehicles};
    std::vector<Neighbourhood*> stranded;
    for (Neighbourhood& group : result_.stranded) stranded.push_back(&group);
    name_neighbourhoods(result_.dataset, vehicles_, stranded);

    std::vector<Population::Home> moving;
    moving.reserve(result_.homes.size());
    for (const Evacuation::Home& home : result_.homes)
      moving.push_back({home.node, home.vehicles - home.stranded});
    std::vector<Neighbourhood*> queues{&result_.last};
    for (Neighbourhood& pocket : result_.pockets) queues.push_back(&pocket);
    name_neighbourhoods(result_.dataset, {result_.dataset, moving}, queues);
  }

  void weigh_doubts(const planar::Problem& roads) {
    ExtractBorder border(roads, run_);
    for (Evacuation::Stranded& group : result_.stranded) {
      if (group.lack == Lack::route) group.to_border = border.roads_from(group.nodes, {});
    }
    for (Evacuation::Pocket& pocket : result_.pockets) {
      if (!pocket.door.empty()) continue;
      // Turn rules may split its other nodes, of which it then holds only a part.
      std::vector<Node> homes = pocket.nodes;
      std::erase_if(homes, [&](Node node) { return vehicles_[node] == 0; });
      pocket.to_border = border.roads_from(homes, pocket.cut);
    }
    warn(doubts_about(result_, roads, vehicles_));
  }

  Run& run_;
  const Question& question_;
  const EvacuationOptions& options_;
  const Scenario scenario_;
  Evacuation result_;
  VehiclesByNode vehicles_;
  std::optional<std::vector<Edge>> timed_edges_;
  IdVector<Dart, planar::Time> travel_times_;
};

}  // namespace

std::string_view name_of(Evacuation::Lack lack) {
  constexpr std::array<std::string_view, 3> names{"no_street", "no_route", "no_room"};
  return names.at(static_cast<std::size_t>(lack));
}

Vehicles Evacuation::stranded_for(Lack lack) const {
  Vehicles total = 0;
  for (const Stranded& group : stranded) total += group.lack == lack ? group.vehicles : 0;
  for (const Population::Remote& group : population.remote)
    total += lack == Lack::street ? group.vehicles : 0;
  return total;
}

Evacuation evacuate(Question question, const Population& population,
                    const EvacuationOptions& options, Run& run) {
  if (options.pockets < 1 || options.budget_megabytes < 1)
    fail(Fault::bad_usage, "--pockets and --budget take a whole number above 0");
  question.options = {};  // Its solver plays no part.
  return Evacuator(question, population, options, run).evacuate();
}

Evacuation evacuate(const Dataset& dataset, const Question& question, const Population& population,
                    const EvacuationOptions& options) {
  Run run(dataset, question.progress);
  return evacuate(question, population, options, run);
}

}  // namespace planarflow
