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

Words result_lines(const UpgradeAnswer& answer, const std::string& measure) {
  const Dataset& dataset = answer.before.dataset();
  const UpgradeAnswer::Programme& chosen = answer.chosen();
  const std::string after = carried_with_unit(dataset, chosen.value);
  if (chosen.projects.empty()) {
    return {fmt::format("{}: the {} stays at {}",
                        answer.found.is_best ? "Nothing to build" : "Nothing found in time",
                        measure, after),
            proof_of_choice(answer)};
  }
  const std::string share = share_gained(answer, chosen.value);
  return {fmt::format("{}: {} with {}, at a cost of {}", capitalized(measure), after,
                      chosen_in_words(answer), amount_text(answer.offer.cost_text(chosen.cost))),
          fmt::format("Before: {}.{}", carried_with_unit(dataset, answer.before.carried()),
                      share.empty() ? "" : fmt::format(" The gain is {}.", share.substr(1))),
          proof_of_choice(answer)};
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

std::vector<std::string> headlines_of(const UpgradeAnswer& answer) {
  const auto* trips = std::get_if<ReserveAnswer>(&answer.before.answer);
  if (trips == nullptr) {
    Words lines = result_lines(answer, "capacity");
    append(lines, change_sentences(answer.before.dataset(),
                                   ChangedEdges(std::get<Answer>(answer.before.answer))));
    return lines;
  }
  Words lines = lost_trips_headlines(trips->study, trips->reserve.without_route);
  append(lines, result_lines(answer, lines.empty() ? "multiplier" : "multiplier of the others"));
  if (!answer.connecting.empty()) {
    lines.push_back(fmt::format(
        "Trips without a route count in no figure here, although {} would give some of them one.",
        in_words(answer.connecting, 5)));
  }
  append(lines, change_sentences(answer.before.dataset(), ChangedEdges(trips->study)));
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
