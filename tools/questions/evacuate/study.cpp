#include "questions/evacuate/study.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "core/result/names.hpp"
#include "core/scenario/changes.hpp"
#include "planarflow/travel_times.hpp"
#include "questions/shared/safety.hpp"

namespace planarflow {
namespace {

/// A junction's limit cannot change with time.
bool is_timed_road_change(const Change& change) {
  return change.from &&
         !(change.capacity && change.capacity->digits != 0 && names_nodes(change.where));
}

/// Takes them out of the question.
std::vector<Change> take_timed_changes(Question& question, Findings& findings) {
  constexpr FindingKind timed_limit{
      "timed_limit", "a junction's limit cannot begin at a minute, so it holds from the start",
      "To have it begin later, give the roads into the junction their capacities"};
  std::vector<Change> timed;
  for (std::vector<Change>* changes : {&question.given, &question.changes}) {
    std::ranges::copy_if(*changes, std::back_inserter(timed), is_timed_road_change);
    std::erase_if(*changes, is_timed_road_change);
    for (Change& change : *changes) {
      if (const auto from = std::exchange(change.from, std::nullopt))
        findings.add(timed_limit, from->place);
    }
  }
  question.options = {};  // Its solver plays no part.
  return timed;
}

std::vector<Decimal> capacities_in(std::span<const Change> changes) {
  std::vector<Decimal> capacities;
  for (const Change& change : changes) capacities.push_back(change.capacity.value_or(Decimal{}));
  return capacities;
}

/// The one that is nearest to the mean of their positions.
Node middle_of(const Dataset& dataset, std::span<const Node> nodes) {
  if (dataset.drawing().empty()) return nodes.front();
  Point mean;
  for (const Node node : nodes) {
    mean.x += dataset.drawing().position(node).x / static_cast<double>(nodes.size());
    mean.y += dataset.drawing().position(node).y / static_cast<double>(nodes.size());
  }
  return std::ranges::min(nodes, {}, [&](Node node) {
    const Point at = dataset.drawing().position(node);
    return std::hypot(at.x - mean.x, at.y - mean.y);
  });
}

/// Puts the earliest order first, and returns the new position of each zone.
std::vector<std::size_t> sort_by_order(std::vector<Evacuation::Part>& zones) {
  std::vector<std::size_t> sorted(zones.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::ranges::stable_sort(sorted, {}, [&](std::size_t zone) { return zones[zone].order_minute; });
  std::ranges::stable_sort(zones, {}, &Evacuation::Part::order_minute);
  std::vector<std::size_t> rank(zones.size());
  for (std::size_t position = 0; position < sorted.size(); ++position)
    rank[sorted[position]] = position;
  return rank;
}

Population all_of(std::span<const Plan::Group> groups) {
  if (groups.size() == 1) return groups.front().population;
  Population all;
  std::map<Node, Vehicles> by_node;
  std::vector<std::string> names;
  for (const Plan::Group& group : groups) {
    const Population& own = group.population;
    for (const auto [node, vehicles] : own.homes) by_node[node] += vehicles;
    all.remote.insert(all.remote.end(), own.remote.begin(), own.remote.end());
    for (const std::string& warning : own.warnings)
      all.warnings.push_back(fmt::format("{}: {}", printable(group.name), warning));
    all.is_placed_by_position = all.is_placed_by_position || own.is_placed_by_position;
    names.push_back(shortened(group.name));
  }
  for (const auto& [node, vehicles] : by_node) all.homes.push_back({node, vehicles});
  all.description = in_words(std::move(names), 5);
  return all;
}

}  // namespace

Study::Study(Question asked, Plan given, const EvacuationOptions& own_options, Run& own_run)
    : run(own_run),
      options(own_options),
      plan(std::move(given)),
      timed_changes(take_timed_changes(asked, run.findings)),
      question(std::move(asked)),
      scenario(run.dataset, question, run.selector(), capacities_in(timed_changes)),
      population(all_of(plan.groups)),
      vehicles(run.dataset, population.homes) {
  if (options.pockets < 1 || options.budget_megabytes < 1)
    fail(Fault::bad_usage, "--pockets and --budget take a whole number above 0");
  warn(run.warnings());
  warn(population.warnings);
  select_terminals();
  check_unit();
  warn(scenario.warnings);

  const std::vector<std::size_t> zone_of = divide_into_zones();
  const std::vector<std::size_t> rank = sort_by_order(zones);
  for (std::size_t group = 0; group < plan.groups.size(); ++group) {
    for (std::size_t own = 0; const auto [node, count] : plan.groups[group].population.homes) {
      const std::size_t home =
          plan.groups.size() == 1
              ? own++
              : std::ranges::lower_bound(population.homes, node, {}, &Population::Home::node) -
                    population.homes.begin();
      sources.push_back({home, group, rank[zone_of[home]], count});
    }
  }
}

void Study::warn(const std::vector<std::string>& more) {
  append(warnings, more);
}

bool Study::is_timed() const {
  return !timed_changes.empty() || !plan.hazard.empty() || plan.deadline || plan.has_shadow ||
         !plan.orders.empty() || std::ranges::any_of(plan.groups, [](const Plan::Group& group) {
           return !group.departures.is_at_once();
         });
}

void Study::select_terminals() {
  for (const TerminalSpec& spec : question.from)
    warn(zone.emplace_back(run.selector().select(spec)).warnings);
  // The changes have no say, so that a shelter is in one place before and after them.
  Catchment catchment(run.dataset, {run.dataset.prepared, {}, scenario.rules}, vehicles);
  sinks = select_safety(question.to, zone, catchment, run, warnings);
  if (const double each = population.people_per_vehicle;
      each != 1 && std::ranges::any_of(question.to, &TerminalSpec::has_limit)) {
    warn(
        {fmt::format("a shelter's room counts vehicles, of {} people each. If it is given in "
                     "people, divide it by that",
                     each)});
  }
}

void Study::check_unit() {
  const Dataset& dataset = run.dataset;
  if (!dataset.unit.empty() && !contains(dataset.unit, "/h") && !contains(dataset.unit, "hour"))
    warn({fmt::format(
        "capacities are in {}, but count per hour here. Use a profile with hourly rates",
        in_quotes(dataset.unit))});
}

void Study::for_each_part_of_zone(
    const std::function<void(const std::string&, const Selection&)>& take) const {
  for (std::size_t part = 0; part < zone.size(); ++part) {
    const TerminalSpec& spec = question.from[part];
    const auto* file = std::get_if<TerminalSpec::File>(&spec.form);
    if (file == nullptr || spec.outside) {
      take(spoken_name(run.dataset, zone[part]), zone[part]);
      continue;
    }
    Findings told_already;
    const ZoneFields fields{.filter_field = file->field, .filter_value = file->value};
    for (const Zone& feature :
         read_zones(file->path, run.dataset, fields, told_already, run.files)) {
      const auto* shapes = std::get_if<TerminalSpec::Geometry>(&feature.spec.form);
      if (shapes != nullptr && shapes->points.empty() && shapes->polygons.empty()) continue;
      take(feature.name, run.selector().select(feature.spec, TerminalSelector::Empty::allow));
    }
  }
}

// A home belongs to the last order that covers it, and else to the first part of the zone.
std::vector<std::size_t> Study::divide_into_zones() {
  constexpr std::size_t unassigned = SIZE_MAX;
  std::vector<std::size_t> zone_of(population.homes.size(), unassigned);
  const auto add_zone = [&](std::string name, double minute, const auto& holds) {
    std::vector<Node> nodes;
    for (std::size_t home = 0; home < zone_of.size(); ++home) {
      if (zone_of[home] != unassigned || !holds(population.homes[home].node)) continue;
      zone_of[home] = zones.size();
      nodes.push_back(population.homes[home].node);
    }
    if (nodes.empty()) return false;
    zones.push_back(
        {.name = std::move(name), .order_minute = minute, .home = middle_of(run.dataset, nodes)});
    return true;
  };
  const auto among = [](const Selection& place) {
    return [&place](Node node) { return std::ranges::binary_search(place.nodes, node); };
  };
  for (std::size_t index = plan.orders.size(); index-- > 0;) {
    const auto& order = plan.orders[index];
    const Selection place = run.selector().select(order.where);
    warn(place.warnings);
    const auto* file = std::get_if<TerminalSpec::File>(&order.where.form);
    const bool is_feature = file != nullptr && !file->value.empty() && !order.where.outside;
    if (!add_zone(is_feature ? file->value : spoken_name(run.dataset, place), order.minute,
                  among(place)))
      warn({fmt::format(
          "the order for {} holds for nobody, as nobody there leaves or a later --order "
          "covers them. Check the place",
          in_quotes(place.text))});
  }

  const std::size_t ordered = zones.size();
  const auto add_rest = [&](const std::string& name, const Selection& place) {
    bool is_cut = false;
    for (std::size_t home = 0; home < zone_of.size(); ++home)
      is_cut |= zone_of[home] < ordered && among(place)(population.homes[home].node);
    add_zone(is_cut ? "the rest of " + name : name, 0, among(place));
  };
  for_each_part_of_zone(add_rest);
  // A home's people may live inside the zone's outline although its node does not.
  if (zone.size() == 1 && zones.size() == 1 && plan.orders.empty()) std::ranges::fill(zone_of, 0);
  add_zone(zones.empty() ? "everyone" : "all others", 0, [](Node) { return true; });
  return zone_of;
}

planar::Problem Study::with_terminals(planar::Problem roads) const {
  planar::LimitedTerminals& terminals = roads.terminals;
  for (const Source& source : sources) {
    const std::span<const Node> parts = run.dataset.parts_of(population.homes[source.home].node);
    terminals.sources.push_back({{parts.begin(), parts.end()}, source.vehicles});
  }
  for (const Evacuation::Sink& sink : sinks)
    terminals.sinks.push_back({sink.nodes, sink.room.value_or(planar::unlimited)});
  return roads;
}

planar::Time Study::period() const {
  constexpr int most_decimals = 15;
  const Dataset& dataset = scenario.dataset;
  if (dataset.decimals > most_decimals) {
    fail(Fault::too_large, "{}: a capacity has more than {} decimals. Round it", dataset.input,
         most_decimals);
  }
  planar::Time period = 60 * one_minute / one_vehicle;
  for (int decimal = 0; decimal < dataset.decimals; ++decimal) period *= 10;
  return period;
}

const IdVector<Dart, planar::Time>& Study::times_of_edges(std::span<const Edge> edges) {
  if (timed_edges_ && std::ranges::equal(edges, *timed_edges_)) return travel_times_;
  const Dataset& dataset = run.dataset;
  const TravelTimes times = travel_times(dataset, options.default_kmh, edges);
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

}  // namespace planarflow
