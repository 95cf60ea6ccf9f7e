// Which neighbourhoods hang on a single road?
#include <algorithm>

#include "core/options/input_options.hpp"
#include "core/result/words.hpp"
#include "core/scenario/question_options.hpp"
#include "core/scenario/scenario.hpp"
#include "output/output_options.hpp"
#include "planar/evacuation.hpp"
#include "questions/registry.hpp"
#include "questions/shared/border.hpp"
#include "questions/shared/neighbourhood_views.hpp"
#include "questions/shared/neighbourhoods.hpp"
#include "questions/shared/people.hpp"
#include "questions/shared/safety.hpp"

namespace planarflow {
// These are in result.cpp.
extern const LayerType areas_type, exits_type;
Result result_of(const Exits& exits);

namespace {

constexpr std::string_view exits_examples = R"(
Examples:
  planarflow exits samples/town.osm --from Riverside --least-nodes 3
  planarflow exits samples/town.osm --population samples/people.csv -o exits.html)";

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

std::vector<Selection> safety_of(const Question& question, const planar::TurnRules& rules, Run& run,
                                 std::vector<std::string>& warnings) {
  if (question.to.empty()) return {main_roads(run.selector())};
  const VehiclesByNode one_each(run.dataset.network());
  Catchment catchment(run.dataset, {run.dataset.prepared, {}, rules}, one_each);
  auto sinks = select_safety(question.to, {}, catchment, run, warnings);
  std::erase_if(sinks, [](const Evacuation::Sink& sink) { return sink.room == 0; });
  if (sinks.empty()) fail("every --to has a room of 0, so nowhere is safe. Open one");
  if (std::ranges::any_of(sinks,
                          [](const Evacuation::Sink& sink) { return sink.room.has_value(); }))
    warnings.emplace_back(
        "any shelter with room counts as safety here, however small. `evacuate` lets them fill up");
  return {sinks.begin(), sinks.end()};
}

/// One for each node of the zone, or of the network if there is no zone.
std::vector<planar::TerminalGroup> sources_in(std::span<const Selection> zone,
                                              const Dataset& dataset) {
  IdVector<Node, bool> counts(dataset.network().node_count(), zone.empty());
  for (const Selection& part : zone) {
    for (const Node node : part.nodes) counts[node] = true;
  }
  std::vector<planar::TerminalGroup> sources;
  for (const Node node : dataset.network().nodes()) {
    const std::span<const Node> parts =
        dataset.is_part(node) ? dataset.parts_of(node) : std::span(&node, 1);
    if (counts[node] && parts.front() == node) sources.push_back({{parts.begin(), parts.end()}});
  }
  return sources;
}

void leave_out_small_areas(Exits& exits, const ExitsOptions& options) {
  for (Neighbourhood& area : std::exchange(exits.areas, {})) {
    const bool counts = std::ssize(area.nodes) >= options.least_nodes &&
                        to_real_vehicles(area.vehicles) >= options.least_vehicles;
    (counts ? exits.areas : exits.too_small).push_back(std::move(area));
  }
}

void look_for_border(Exits& exits, const planar::Problem& roads, Run& run) {
  ExtractBorder border(roads, run);
  std::vector<const Neighbourhood*> cut_short;
  for (Neighbourhood& area : exits.areas) {
    area.to_border = border.roads_from(area.nodes, area.cut);
    if (!area.to_border.empty()) cut_short.push_back(&area);
  }
  exits.without_route.to_border = border.roads_from(exits.without_route.nodes, {});
  if (cut_short.empty()) return;
  exits.warnings.push_back(fmt::format(
      "the extract's border may hide another way out of {}; the largest is {}. If "
      "their roads go on, use a larger extract",
      counted(cut_short.size(), "neighbourhood"), title_of(exits.dataset, *cut_short.front())));
}

Exits find_exits(Question question, const std::optional<Population>& population,
                 const ExitsOptions& options, Run& run) {
  if (options.least_nodes < 0 || !(options.least_vehicles >= 0))
    fail(Fault::bad_usage, "--least-nodes and --least-vehicles take no negative number");
  if (options.least_vehicles > 0 && !population)
    fail(Fault::bad_usage, "--least-vehicles needs some. Add --population FILE, or --vehicles N");
  const Dataset& dataset = run.dataset;
  const Population nobody;
  const Population& people = population ? *population : nobody;
  std::vector<std::string> warnings = run.warnings();
  append(warnings, people.warnings);
  const VehiclesByNode vehicles(dataset, people.homes);
  question.options = {};  // Its solver plays no part.
  const Scenario scenario(dataset, question, run.selector());
  const std::vector<Selection> safety = safety_of(question, scenario.rules, run, warnings);
  append(warnings, scenario.warnings);
  Exits result{.dataset = scenario.dataset, .population = population, .sinks = safety};
  for (const TerminalSpec& spec : options.zone)
    append(warnings, result.zone.emplace_back(run.selector().select(spec)).warnings);
  result.warnings = each_once(warnings);
  scenario.tell_changes(result);

  planar::Problem problem = scenario.problem();
  const auto& sources = problem.terminals.sources = sources_in(result.zone, dataset);
  result.node_count = sources.size();
  for (const Selection& sink : safety) problem.terminals.sinks.push_back({sink.nodes});
  run.stop_if_asked();
  const planar::OneExitAreas found = one_exit_areas(problem);
  run.stop_if_asked();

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
  leave_out_small_areas(result, options);
  std::vector<Neighbourhood*> all;
  for (Neighbourhood& area : result.areas) all.push_back(&area);
  name_neighbourhoods(dataset, vehicles, all);
  look_for_border(result, problem, run);
  return result;
}

Result answer_exits(const Arguments& arguments, Run& run) {
  const Question question = question_of(arguments, run);
  std::optional<Population> population;
  if (has_population(arguments)) population = population_of(arguments, question.from, run);
  const ExitsOptions options{question.from, arguments.whole("least-nodes"),
                             arguments.number("least-vehicles").value_or(0)};
  return keeping(find_exits(question, population, options, run), result_of);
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
            const std::optional<Population>& population, const ExitsOptions& options) {
  Run run(dataset, question.progress);
  return find_exits(question, population, options, run);
}

QuestionType exits_row() {
  const OptionGroup own{
      "Question",
      {terminal_option("to", "Safety; may repeat. By default class:motorway,trunk,primary"),
       terminal_option("from",
                       "Only the nodes and people here count; may repeat. By default all do"),
       Option{"least-nodes", Option::Type::whole, "N", "Leave out neighbourhoods with fewer nodes"}
           .by_default("1"),
       {"least-vehicles", Option::Type::number, "N", "Leave out those with fewer vehicles"}}};
  return {
      .name = "exits",
      .title = "Neighbourhoods with one exit",
      .summary = "Which neighbourhoods hang on a single road?",
      .groups = {own, population_options(), what_if_options(), input_options(), field_options(),
                 layer_and_map_options("the neighbourhoods and their exits")},
      .examples = terminal_help("which counts as safety unless LIMIT is 0").append(exits_examples),
      .layers = {areas_type, exits_type},
      .figures = {{"nodes_with_one_exit", "Nodes with one exit", {"/nodes_with_one_exit"}},
                  {"vehicles_with_one_exit", "Vehicles", {"/vehicles_with_one_exit"}}},
      .places = QuestionType::Places::always,
      .check = check_population,
      .answer = answer_exits};
}

}  // namespace planarflow
