#include <algorithm>
#include <cmath>

#include "core/map/changes.hpp"
#include "core/result/words.hpp"
#include "questions/solve/views.hpp"
#include "questions/upgrade/upgrade.hpp"

namespace planarflow {
namespace {

/// The streets as they are, and on them the traffic after the projects.
Map map_with_traffic(const UpgradeAnswer& answer) {
  if (const auto* before = std::get_if<Answer>(&answer.before.answer)) {
    Map map = base_map(*before);
    add_flow(map, std::get<Answer>(answer.after.answer),
             {{"Flow after the projects", colour::sky, 4}});
    add_changes(map, ChangedEdges(*before), before->closed_areas);
    return map;
  }
  const TripStudy& before = std::get<ReserveAnswer>(answer.before.answer).study;
  const auto& after = std::get<ReserveAnswer>(answer.after.answer);
  Map map(before.dataset);
  map.brief.title = "Projects for the trip table";
  const std::vector<Dart> darts = darts_to_draw(after.study, after.reserve.loads);
  add_loads(map, after.study, loads_layer(after, darts), darts, after.reserve.loads);
  add_changes(map, ChangedEdges(before), before.closed_areas);
  return map;
}

/// The dearest have badges.
void add_chosen_projects(Map& map, const UpgradeAnswer& answer) {
  constexpr std::size_t most_listed = 24;
  const Offer& offer = answer.offer;
  std::vector<std::uint32_t> chosen = answer.chosen().projects;
  std::ranges::stable_sort(chosen, std::greater{},
                           [&](std::uint32_t project) { return offer.projects[project].cost; });
  std::size_t listed = 0;
  map.add(
      {.title = "To build, and its cost",
       .pens = {{"To build", colour::green, 11}},
       .style = Sheet::Style::highlighted,
       .framed = Sheet::Framed::yes,
       .badge = colour::green,
       .rest = chosen.size() > most_listed ? fmt::format("and {} more", chosen.size() - most_listed)
                                           : ""},
      projects_layer(answer, chosen), [&](Map::Row row, Mark& mark) {
        if (listed == std::min(most_listed, chosen.size())) return;
        const std::uint32_t project = chosen[listed];
        const std::string& name = offer.names[project];
        if (std::get<std::string_view>(row[project_name]) != name) return;
        const std::string works = works_of(offer, project);
        const bool is_lane = !offer.terms_of_lanes.empty();
        mark.entry = {std::to_string(++listed), is_lane ? works : shortened(name),
                      is_lane ? "id " + shortened(name) : works,
                      amount_text(offer.cost_text(offer.projects[project].cost))};
      });
}

Chart frontier_chart(const UpgradeAnswer& answer) {
  const std::string& unit = answer.before.dataset().unit;
  Chart chart{.title = answer.is_for_trips()
                           ? "Gain in the multiplier, by cost"
                           : fmt::format("Gain by cost{}", unit.empty() ? "" : ", in " + unit),
              .across = "cost",
              .steps_until = answer.offer.real_cost(answer.offer.budget)};
  for (const UpgradeAnswer::Programme& programme : answer.found.frontier)
    chart.points.push_back({answer.offer.real_cost(programme.cost), answer.gain(programme.value)});
  // A budget far beyond all that is worth building would squeeze the steps into a corner.
  chart.steps_until = std::min(chart.steps_until, 2 * chart.points.back().x);
  return chart;
}

}  // namespace

Map map_of(const UpgradeAnswer& answer) {
  Map map = map_with_traffic(answer);
  const std::vector<std::string> lines = headlines_of(answer);
  map.brief = {map.brief.title,
               "Which projects gain most for the money?",
               lines.front(),
               {lines.begin() + 1, lines.end()},
               assumptions_of(answer)};
  if (answer.offer.terms_of_lanes.empty()) {
    map.add({.title = "Projects that are not chosen",
             .pens = {{"Not chosen", colour::slate, 2.5}},
             .style = Sheet::Style::dashed,
             .framed = Sheet::Framed::if_near},
            projects_layer(answer, projects_to_show(answer)), [](Map::Row row, Mark& mark) {
              if (std::get<bool>(row[project_is_chosen])) mark.points.clear();
            });
  }
  add_chosen_projects(map, answer);
  const auto add_bottleneck = [&](const LayerType& type, const Stage& stage, double width) {
    map.add({.title = type.title,
             .pens = {{type.title, type.style.classes.front().colour, width}},
             .framed = Sheet::Framed::if_near},
            bottleneck_layer(type, stage));
  };
  if (!answer.chosen().projects.empty()) add_bottleneck(bottleneck_before_type, answer.before, 5.5);
  add_bottleneck(bottleneck_after_type, answer.after, 2.5);
  if (const auto* flow = std::get_if<Answer>(&answer.after.answer)) add_terminal_nodes(map, *flow);
  if (Chart chart = frontier_chart(answer);
      chart.steps_until > 0 && std::isnormal(chart.points.back().y))
    map.chart = std::move(chart);
  return map;
}

}  // namespace planarflow
