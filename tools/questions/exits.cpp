#include <algorithm>

#include "planar/evacuation.hpp"
#include "questions/diagnosis.hpp"
#include "questions/neighbourhoods.hpp"
#include "questions/safety.hpp"
#include "questions/solved_question.hpp"

namespace planarflow {
namespace {

/// Few networks have all three classes, so their absence is no news.
Selection main_roads(TerminalSelector& selector) {
  try {
    Selection roads = selector.select(TerminalSpec::parse("class:motorway,trunk,primary"));
    roads.warnings.clear();
    return roads;
  } catch (const Error& error) {
    fail(error.fault(), "{}. Say where safety is with --to", error.what());
  }
}

std::vector<Selection> safety_of(const Dataset& dataset, const Question& question,
                                 TerminalSelector& selector, std::vector<std::string>& warnings) {
  if (question.to.empty()) return {main_roads(selector)};
  auto sinks = select_safety(question.to, {}, dataset, selector, warnings);
  std::erase_if(sinks, [](const Evacuation::Sink& sink) { return sink.room == 0; });
  if (sinks.empty()) fail("every --to has a room of 0, so nowhere is safe. Open one");
  if (std::ranges::any_of(sinks,
                          [](const Evacuation::Sink& sink) { return sink.room.has_value(); }))
    warnings.emplace_back(
        "any shelter with room counts as safety here, however small. `evacuate` lets them fill up");
  return {sinks.begin(), sinks.end()};
}

}  // namespace

std::size_t Exits::nodes_with_one_exit() const {
  std::size_t count = 0;
  for (const Neighbourhood& area : areas) count += area.nodes.size();
  return count;
}

Vehicles Exits::vehicles_with_one_exit() const {
  Vehicles count = 0;
  for (const Neighbourhood& area : areas) count += area.vehicles;
  return count;
}

Exits exits(const Dataset& dataset, const Question& question,
            const std::optional<Population>& population) {
  Scenario scenario = scenario_for(dataset, question, {});
  const Population nobody;
  const Population& people = population ? *population : nobody;
  std::ranges::copy(people.warnings, std::back_inserter(scenario.warnings));
  const IdVector<Node, Vehicles> vehicles = vehicles_by_node(dataset, people.homes);
  TerminalSelector selector(dataset);
  Exits result{dataset, population, safety_of(dataset, question, selector, scenario.warnings)};
  scenario.apply(question.given, selector);
  scenario.apply(question.changes, selector);
  result.changed_edges = scenario.changed_edges;
  result.closed_edges = scenario.closed_edges;
  result.contraflow_edges = scenario.contraflow;
  result.closed_areas = scenario.closed_areas;

  planar::Problem problem =
      Sides().problem_in(scenario, rules_for(dataset, question.turns, "auto", scenario.warnings));
  std::vector<planar::TerminalGroup>& sources = problem.terminals.sources;
  for (const Node node : dataset.network().nodes()) {
    const std::span<const Node> parts =
        dataset.is_part(node) ? dataset.parts_of(node) : std::span(&node, 1);
    if (parts.front() == node) sources.push_back({{parts.begin(), parts.end()}});
  }
  for (const Selection& sink : result.sinks) problem.terminals.sinks.push_back({sink.nodes});
  const planar::OneExitAreas found = one_exit_areas(problem);

  const auto add = [&](Neighbourhood& neighbourhood, planar::Group source) {
    neighbourhood.nodes.push_back(sources[index_of(source)].nodes.front());
    neighbourhood.vehicles += vehicles[neighbourhood.nodes.back()];
  };
  for (const auto& [exit, behind] : found.areas) {
    Neighbourhood& area = result.areas.emplace_back();
    area.cut = {cut_entry(scenario.dataset, exit)};
    for (const planar::Group source : behind) add(area, source);
  }
  for (const planar::Group source : found.has_route.ids()) {
    if (!found.has_route[source]) add(result.without_route, source);
  }
  std::ranges::stable_sort(result.areas, std::greater{}, [](const Neighbourhood& area) {
    return std::pair(area.vehicles, area.nodes.size());
  });
  std::vector<Neighbourhood*> all;
  for (Neighbourhood& area : result.areas) all.push_back(&area);
  name_neighbourhoods(dataset, vehicles, all);
  result.dataset = std::move(scenario.dataset);
  result.warnings = each_once(scenario.warnings);
  return result;
}

}  // namespace planarflow
