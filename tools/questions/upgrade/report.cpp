// The answer in words.
#include <algorithm>
#include <cmath>
#include <set>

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

/// "+12%". Empty where nothing was carried before.
std::string share_gained(const UpgradeAnswer& answer, const Carried& carried) {
  const Carried before = answer.before.carried();
  const double whole =
      answer.is_for_trips() ? std::get<planar::Bounds>(before).at_most : -answer.gain(Capacity{0});
  const double percent = 100 * answer.gain(carried) / whole;
  if (!std::isfinite(percent) || answer.gain(carried) == 0) return "";
  return percent < 10 ? fmt::format("+{:.2f}%", percent) : fmt::format("+{:.0f}%", percent);
}

std::string budget_words(const Offer& offer) {
  return "the budget of " + amount_text(offer.cost_text(offer.budget));
}

std::string chosen_in_words(const UpgradeAnswer& answer) {
  const std::size_t count = answer.chosen().projects.size();
  if (answer.offer.terms_of_lanes.empty()) return counted(count, "project");
  return answer.before.dataset().counts_trains() ? "a further track beside " + counted(count, "way")
                                                 : counted(count, "road") + " widened";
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
std::string roads_in_words(const Dataset& dataset, std::span<const Edge> edges,
                           std::size_t most_named = 2) {
  constexpr std::size_t most_looked_at = 200;
  std::vector<std::string> names;
  for (const Edge edge : first_of(edges, most_looked_at))
    names.push_back(shortened(road_name(dataset, forward_dart(edge))));
  return in_words(each_once(names), most_named);
}

/// The edges that a project changes, or those that it adds, with their capacities.
struct Works {
  void add(planar::CapacityChange change) {
    edges.push_back(edge_of(change.dart));
    capacities.at(is_forward(change.dart) ? 0 : 1).insert(change.capacity);
  }
  bool is_one_way() const {
    return std::ranges::any_of(capacities,
                               [](const auto& set) { return set.empty() || *set.rbegin() == 0; });
  }
  std::string capacities_in_words(const Dataset& dataset) const {
    const auto words = [&](const std::set<Capacity>& set) {
      const std::string most = with_unit(dataset, *set.rbegin());
      return set.size() == 1
                 ? most
                 : fmt::format("between {} and {}", amount_text(dataset.text(*set.begin())), most);
    };
    const auto& [along, against] = capacities;
    if (along.size() == 1 && against.size() == 1 && along != against)
      return fmt::format("{} as drawn and {} against that", words(along), words(against));
    std::set<Capacity> all = along;
    all.insert(against.begin(), against.end());
    return words(all);
  }

  std::vector<Edge> edges;
  std::array<std::set<Capacity>, 2> capacities;  ///< Along the edges, and against them.
};

/// Lanes go by their roads' names, and not by their ids.
std::string programme_in_words(const Offer& offer, const UpgradeAnswer::Programme& programme) {
  std::vector<std::string> names;
  std::vector<Edge> widened;
  for (const std::uint32_t project : programme.projects) {
    names.push_back(shortened(offer.names[project], 30));
    if (const auto& darts = offer.projects[project].darts; !darts.empty())
      widened.push_back(edge_of(darts.front().dart));
  }
  return offer.terms_of_lanes.empty() ? in_words(std::move(names), 5)
                                      : roads_in_words(offer.linked.dataset, widened, 3);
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
    table.add_row({answer.offer.cost_text(programme.cost),
                   carried_text(answer.before.dataset(), programme.value),
                   share_gained(answer, programme.value),
                   programme_in_words(answer.offer, programme)});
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
  Works changed;
  Works added;
  for (const planar::CapacityChange change : works.darts) {
    if (dataset.network().is_open(edge_of(change.dart))) {
      changed.add(change);
    } else if (change.capacity > 0) {
      added.add(change);
    }
  }
  std::vector<std::string> parts;
  if (!changed.edges.empty())
    parts.push_back(fmt::format("{} at {}", roads_in_words(dataset, changed.edges),
                                changed.capacities_in_words(dataset)));
  std::set<Feature> links;
  for (const Edge edge : added.edges) links.insert(dataset.edge_features[index_of(edge)]);
  if (!links.empty()) {
    parts.push_back(fmt::format("{} at {}",
                                links.size() > 1     ? counted(links.size(), "new link")
                                : added.is_one_way() ? "a new one-way link"
                                                     : "a new two-way link",
                                added.capacities_in_words(dataset)));
  }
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
  const auto* trips = std::get_if<ReserveAnswer>(&answer.before.answer);
  std::vector<std::string> lines;
  if (trips != nullptr) lines = lost_trips_headlines(trips->study, trips->reserve.without_route);
  const std::string measure = trips == nullptr ? "capacity"
                              : lines.empty()  ? "multiplier"
                                               : "multiplier of the others";
  if (!answer.connecting.empty()) {
    lines.push_back(fmt::format(
        "Trips without a route count in no figure here, although {} would give some of them one.",
        in_words(answer.connecting, 5)));
  }
  const std::string after = carried_with_unit(dataset, chosen.value);
  std::vector<std::string> result;
  if (chosen.projects.empty()) {
    result.push_back(fmt::format(
        "{}: the {} stays at {}",
        answer.found.is_best ? "Nothing to build" : "Nothing found in time", measure, after));
  } else {
    const std::string share = share_gained(answer, chosen.value);
    result = {
        fmt::format("{}: {} with {}, at a cost of {}", capitalized(measure), after,
                    chosen_in_words(answer), amount_text(answer.offer.cost_text(chosen.cost))),
        fmt::format("Before: {}.{}", carried_with_unit(dataset, answer.before.carried()),
                    share.empty() ? "" : fmt::format(" The gain is {}.", share.substr(1)))};
  }
  result.push_back(proof_of_choice(answer));
  // Only a loss of many trips comes before the answer.
  lines.insert(measure.ends_with("others") ? lines.end() : lines.begin(), result.begin(),
               result.end());
  append(lines,
         change_sentences(dataset, trips != nullptr
                                       ? ChangedEdges(trips->study)
                                       : ChangedEdges(std::get<Answer>(answer.before.answer))));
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
