// The answer in words.
#include <algorithm>
#include <cmath>

#include "core/result/names.hpp"
#include "questions/shared/assumptions.hpp"
#include "questions/solve/views.hpp"
#include "questions/upgrade/upgrade.hpp"

namespace planarflow {
namespace {

std::string carried_text(const Dataset& dataset, const Carried& carried) {
  const auto* value = std::get_if<Capacity>(&carried);
  return value != nullptr ? amount_text(dataset.text(*value))
                          : range_text(std::get<planar::Bounds>(carried));
}

std::string carried_with_unit(const Dataset& dataset, const Carried& carried) {
  const auto* value = std::get_if<Capacity>(&carried);
  return value != nullptr ? with_unit(dataset, *value) : carried_text(dataset, carried);
}

/// "+12%", rounded down. Empty where nothing was carried before.
std::string share_gained(const UpgradeAnswer& answer, const Carried& carried) {
  const Carried before = answer.before.carried();
  const double whole =
      answer.is_for_trips() ? std::get<planar::Bounds>(before).at_most : -answer.gain(Capacity{0});
  const double percent = 100 * answer.gain(carried) / whole + 1e-9;
  if (!std::isfinite(percent) || answer.gain(carried) == 0) return "";
  return percent < 10 ? fmt::format("+{:.2f}%", std::floor(100 * percent) / 100)
                      : fmt::format("+{:.0f}%", std::floor(percent));
}

std::string budget_words(const Offer& offer) {
  return "the budget of " + amount_text(offer.cost_text(offer.budget));
}

std::string why_nothing_is_built(const UpgradeAnswer& answer) {
  const Offer& offer = answer.offer;
  const auto cheapest = std::ranges::min_element(offer.projects, {}, &planar::Project::cost);
  if (cheapest != offer.projects.end() && cheapest->cost > offer.budget) {
    return fmt::format("{} buys nothing: the cheapest project costs {}.",
                       capitalized(budget_words(offer)),
                       amount_text(offer.cost_text(cheapest->cost)));
  }
  return fmt::format("No projects within {} gain anything, alone or together.",
                     budget_words(offer));
}

std::string proof_of_choice(const UpgradeAnswer& answer) {
  const std::string budget = budget_words(answer.offer);
  if (!answer.found.is_best) {
    const auto* range = std::get_if<planar::Bounds>(&answer.found.bound);
    const std::string bound = carried_with_unit(
        answer.before.dataset(),
        range == nullptr ? answer.found.bound : planar::Bounds{0, range->at_most});
    return fmt::format(
        "This is what the search found before it ended. No set within {} gives more than {}.",
        budget, range == nullptr ? bound : bound.substr(bound.rfind(' ') + 1));
  }
  if (answer.chosen().projects.empty()) return why_nothing_is_built(answer);
  return fmt::format(
      "Proved: this is the best set within {}{}{}.", budget,
      answer.found.is_cheapest ? ", and the cheapest that is as good" : "",
      answer.is_for_trips() ? ", as far as the multipliers' bounds tell sets apart" : "");
}

/// The different names of some roads, from any of their edges.
std::string roads_in_words(const Dataset& dataset, std::span<const Edge> edges) {
  constexpr std::size_t most_looked_at = 200;
  std::vector<std::string> names;
  for (const Edge edge : first_of(edges, most_looked_at))
    names.push_back(shortened(road_name(dataset, forward_dart(edge))));
  return in_words(each_once(names), 2);
}

std::string capacities_in_words(const Dataset& dataset, std::span<const Capacity> capacities) {
  const auto [least, most] = std::ranges::minmax(capacities);
  return (least == most ? "" : amount_text(dataset.text(least)) + " to ") +
         with_unit(dataset, most);
}

Section chosen_section(const UpgradeAnswer& answer) {
  constexpr std::size_t most_rows = 40;
  const Offer& offer = answer.offer;
  const std::vector<std::uint32_t>& chosen = answer.chosen().projects;
  TextTable table({{offer.terms_of_lanes.empty() ? "Project" : "Id"},
                   {"Cost", TextTable::Align::right},
                   {"Works"}});
  for (const std::uint32_t project : first_of(chosen, most_rows))
    table.add_row({shortened(offer.names[project]), offer.cost_text(offer.projects[project].cost),
                   works_of(offer, project)});
  Section section = Section{"To build"}.show(std::move(table));
  return chosen.size() > most_rows ? section.list(rest_of_rows(chosen.size() - most_rows))
                                   : section;
}

/// Of a long frontier it has the ends, and rows that are evenly spaced between them.
Section frontier_section(const UpgradeAnswer& answer) {
  using enum TextTable::Align;
  constexpr std::size_t most_rows = 15;
  const auto& frontier = answer.found.frontier;
  const std::size_t rows = std::min(most_rows, frontier.size());
  TextTable table({{"Cost", right},
                   {answer.is_for_trips() ? "Multiplier" : "Capacity", right},
                   {"Gain", right},
                   {"Projects"}});
  for (std::size_t row = 0; row < rows; ++row) {
    const UpgradeAnswer::Programme& programme = frontier[row * (frontier.size() - 1) / (rows - 1)];
    std::vector<std::string> names = names_in(answer.offer, programme);
    for (std::string& name : names) name = shortened(name, 30);
    const bool are_lanes = !answer.offer.terms_of_lanes.empty() && !names.empty();
    table.add_row({answer.offer.cost_text(programme.cost),
                   carried_text(answer.before.dataset(), programme.value),
                   share_gained(answer, programme.value),
                   are_lanes ? counted(names.size(), "road") : in_words(std::move(names), 5)});
  }
  Section section =
      Section{answer.found.has_whole_frontier ? "Gain by cost"
                                              : "Gain by cost, as far as the search came"}
          .show(std::move(table));
  return rows < frontier.size() ? section.list(rest_of_rows(frontier.size() - rows)) : section;
}

std::string bottleneck_line(std::string_view when, const Stage& stage) {
  std::vector<std::string> names;
  for (const CutEntry& entry : stage.bottleneck())
    names.push_back(shortened(entry_name(stage.dataset(), entry)));
  return fmt::format("Bottleneck {}: {}.", when,
                     names.empty() ? "none" : in_words(each_once(names), 4));
}

}  // namespace

std::vector<std::string> names_in(const Offer& offer, const UpgradeAnswer::Programme& programme) {
  std::vector<std::string> names;
  for (const std::uint32_t project : programme.projects) names.push_back(offer.names[project]);
  return names;
}

std::string works_of(const Offer& offer, std::uint32_t project) {
  const Dataset& dataset = offer.linked.dataset;
  const planar::Project& works = offer.projects[project];
  std::vector<Edge> changed;
  std::vector<Capacity> of_changed;
  std::array<std::vector<Capacity>, 2> of_links;  // Along them, and against them.
  for (const auto [dart, capacity] : works.darts) {
    if (dataset.network().is_open(edge_of(dart))) {
      changed.push_back(edge_of(dart));
      of_changed.push_back(capacity);
    } else if (capacity > 0) {
      of_links.at(is_forward(dart) ? 0 : 1).push_back(capacity);
    }
  }
  std::vector<std::string> parts;
  if (!changed.empty())
    parts.push_back(fmt::format("{} at {}", roads_in_words(dataset, changed),
                                capacities_in_words(dataset, of_changed)));
  const bool is_one_way = of_links[0].empty() || of_links[1].empty();
  of_links[0].insert(of_links[0].end(), of_links[1].begin(), of_links[1].end());
  if (!of_links[0].empty())
    parts.push_back(fmt::format("a new {} link at {}", is_one_way ? "one-way" : "two-way",
                                capacities_in_words(dataset, of_links[0])));
  if (!works.contraflow.empty())
    parts.push_back("a contraflow on " + roads_in_words(dataset, works.contraflow));
  if (!works.nodes.empty()) {
    const auto [node, capacity] = works.nodes.front();
    parts.push_back(fmt::format("{}{} at {}",
                                entry_name(dataset, {.kind = CutEntry::Kind::node,
                                                     .id = std::string(dataset.id(node)),
                                                     .node = node}),
                                and_more(works.nodes.size()), with_unit(dataset, capacity)));
  }
  return capitalized(fmt::to_string(fmt::join(parts, "; ")));
}

std::vector<std::string> headlines_of(const UpgradeAnswer& answer) {
  const Dataset& dataset = answer.before.dataset();
  const UpgradeAnswer::Programme& chosen = answer.chosen();
  const std::string measure = answer.is_for_trips() ? "multiplier" : "capacity";
  const std::string after = carried_with_unit(dataset, chosen.value);
  std::vector<std::string> lines;
  if (chosen.projects.empty()) {
    lines.push_back(fmt::format("Nothing to build: the {} stays at {}", measure, after));
  } else {
    const std::string share = share_gained(answer, chosen.value);
    lines.push_back(fmt::format("{}: {} with {}, at a cost of {}", capitalized(measure), after,
                                answer.offer.terms_of_lanes.empty()
                                    ? counted(chosen.projects.size(), "project")
                                    : counted(chosen.projects.size(), "road") + " widened",
                                amount_text(answer.offer.cost_text(chosen.cost))));
    lines.push_back(
        fmt::format("Before: {}.{}", carried_with_unit(dataset, answer.before.carried()),
                    share.empty() ? "" : fmt::format(" The gain is {}.", share.substr(1))));
  }
  lines.push_back(proof_of_choice(answer));
  if (const auto* trips = std::get_if<ReserveAnswer>(&answer.before.answer)) {
    append(lines, lost_trips_headlines(trips->study, trips->reserve.without_route));
    append(lines, change_sentences(dataset, ChangedEdges(trips->study)));
  } else {
    append(lines, change_sentences(dataset, ChangedEdges(std::get<Answer>(answer.before.answer))));
  }
  return lines;
}

std::vector<std::string> assumptions_of(const UpgradeAnswer& answer) {
  std::vector<std::string> lines;
  if (!answer.offer.terms_of_lanes.empty()) lines.push_back(answer.offer.terms_of_lanes);
  if (answer.is_for_trips()) {
    append(lines, assumptions_of(std::get<ReserveAnswer>(answer.before.answer)));
    return lines;
  }
  const auto& after = std::get<Answer>(answer.after.answer);
  if (!after.cut.empty()) append(lines, assumption_sentences(after));
  lines.push_back(
      fmt::format("Traffic spreads over all routes as well as possible, and nothing queues. {}.",
                  proof_text(after)));
  return lines;
}

Sections sections_of(const UpgradeAnswer& answer) {
  const std::vector<std::string> lines = headlines_of(answer);
  Sections sections{Section{lines.front()}};
  if (const auto* flow = std::get_if<Answer>(&answer.before.answer))
    sections.front().show(sides_table(*flow));
  sections.front().say(Words(lines.begin() + 1, lines.end()));
  const bool builds = !answer.chosen().projects.empty();
  if (builds) sections.push_back(chosen_section(answer));
  if (answer.found.frontier.size() > 1) sections.push_back(frontier_section(answer));
  sections.emplace_back().say(bottleneck_line(builds ? "before" : "now", answer.before));
  if (builds) sections.back().say(bottleneck_line("after", answer.after));
  sections.emplace_back().say(assumptions_of(answer));
  return sections;
}

}  // namespace planarflow
