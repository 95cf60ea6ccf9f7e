// An evacuation and the neighbourhoods with one exit, in sentences that can be read aloud.
#include "report/evacuation_report.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "common/strings.hpp"
#include "planarflow/report.hpp"
#include "report/assumptions.hpp"
#include "report/evacuation_json.hpp"
#include "report/names.hpp"
#include "report/report_parts.hpp"
#include "report/text_table.hpp"

namespace planarflow {
namespace {

using Lack = Evacuation::Lack;

constexpr std::size_t most_told = 5;

std::string hours_text(Minutes minutes) {
  const long long whole = std::llround((minutes.at_least + minutes.at_most) / 2);
  return whole < 120 ? "" : fmt::format(", about {} h {:02} min", whole / 60, whole % 60);
}

std::string stranded_sentence(const Evacuation& evacuation) {
  constexpr std::array reasons{"no street near them", "no route", "no room"};
  std::vector<std::string> parts;
  for (const Lack lack : {Lack::street, Lack::route, Lack::room}) {
    if (const Vehicles count = evacuation.stranded_for(lack); count > 0) {
      parts.push_back(fmt::format("{} with {}", to_whole_vehicles(count),
                                  reasons.at(static_cast<std::size_t>(lack))));
    }
  }
  return fmt::format("Stranded, and left out of these times: {}.", in_words(std::move(parts), 3));
}

Vehicles arrivals_in_exclaves(const Evacuation& evacuation, const Evacuation::Sink& sink) {
  if (sink.exclave_nodes.empty()) return 0;
  Vehicles count = 0;
  for (const Evacuation::Street& street : evacuation.streets) {
    const Node end = evacuation.dataset.network().head(street.dart);
    if (std::ranges::binary_search(sink.exclave_nodes, end)) count += street.arrivals;
  }
  return count;
}

std::string before_sentence(const Evacuation& evacuation, const ClearanceTimes& before) {
  const ClearanceTimes& after = evacuation.times;
  const Minutes lost{after.all.at_least - before.all.at_most,
                     after.all.at_most - before.all.at_least};
  const std::string effect =
      before.stranded != after.stranded
          ? fmt::format("Then {} were stranded, so the times are not for the same people",
                        to_whole_vehicles(before.stranded))
      : lost.at_least > 0 ? "They cost " + minutes_text(lost)
      : lost.at_most < 0  ? "They save " + minutes_text({-lost.at_most, -lost.at_least})
                          : "The bounds show no difference for the last vehicle";
  return fmt::format("Before the changes: {}, and {} for nine in ten. {}.",
                     minutes_text(before.all), minutes_text(before.nine_tenths), effect);
}

std::string pockets_text(const Evacuation& evacuation) {
  const Dataset& dataset = evacuation.dataset;
  if (evacuation.last.nodes.empty()) return "";
  std::string text = "\nWho is last\n";
  const auto& pockets = evacuation.pockets;
  if (constexpr double most_of_it = 0.75;
      pockets.empty() || pockets.front().minutes < most_of_it * evacuation.times.all.at_least) {
    const bool has_full_sink = std::ranges::any_of(
        evacuation.sinks, [](const Evacuation::Sink& sink) { return sink.room == sink.vehicles; });
    text += fmt::format(
        "  The last to arrive come from {}. No queue alone explains their time: {}.\n",
        title_of(dataset, evacuation.last),
        has_full_sink ? "shelters fill up, and the drive adds to it" : "the drive adds to it");
  }
  for (std::size_t i = 0; i < std::min(most_told, pockets.size()); ++i) {
    const Evacuation::Pocket& pocket = pockets[i];
    text += fmt::format("  {}. {}: {} need{} {:.{}f} minutes at {}{} through {}.", i + 1,
                        title_of(dataset, pocket), vehicles_text(dataset, pocket.vehicles),
                        to_whole_vehicles(pocket.vehicles) == 1 ? "s" : "", pocket.minutes,
                        pocket.minutes < 10 ? 1 : 0, with_unit(dataset, pocket.capacity()),
                        dataset.unit.empty() ? " an hour" : "", ways_out(dataset, pocket));
    if (pocket.room > 0)
      text += fmt::format(" Its own shelters hold only {}.", to_whole_vehicles(pocket.room));
    if (pocket.vehicles_behind > 0)
      text += fmt::format(" Another {} from behind must pass there too.",
                          to_whole_vehicles(pocket.vehicles_behind));
    text += "\n";
  }
  if (pockets.size() > most_told)
    text += fmt::format("  --json and -o list {} more.\n", pockets.size() - most_told);
  return text;
}

std::string stranded_text(const Evacuation& evacuation) {
  if (evacuation.stranded.empty()) return "";
  std::string text = "\nWho is stranded\n";
  const std::size_t count = evacuation.stranded.size();
  for (const auto& group : std::span(evacuation.stranded).first(std::min(most_told, count))) {
    text += fmt::format("  {}: {} with no {}.\n", title_of(evacuation.dataset, group),
                        vehicles_text(evacuation.dataset, group.vehicles),
                        group.lack == Lack::route ? "route" : "room");
  }
  if (count > most_told) text += fmt::format("  --json and -o list {} more.\n", count - most_told);
  return text;
}

std::string destinations_text(const Evacuation& evacuation) {
  constexpr std::size_t most_sinks = 15;
  std::string text = "\nWhere they go\n";
  const std::size_t count = evacuation.sinks.size();
  for (const auto& sink : std::span(evacuation.sinks).first(std::min(most_sinks, count))) {
    text += fmt::format("  {}: {}{}.\n", sink_name(evacuation.dataset, sink),
                        vehicles_text(evacuation.dataset, sink.vehicles),
                        !sink.room       ? ""
                        : sink.room == 0 ? ", as it has no room"
                        : sink.room == sink.vehicles
                            ? ", which fills it"
                            : fmt::format(", with room for {}", to_whole_vehicles(*sink.room)));
  }
  if (count > most_sinks) text += fmt::format("  --json lists {} more.\n", count - most_sinks);

  std::map<std::string, Vehicles> by_road;
  for (const Evacuation::Street& street : evacuation.streets) {
    if (street.arrivals > 0) by_road[road_name(evacuation.dataset, street.dart)] += street.arrivals;
  }
  std::vector<std::pair<std::string, Vehicles>> roads(by_road.begin(), by_road.end());
  std::ranges::stable_sort(roads, std::greater{}, &decltype(roads)::value_type::second);
  std::vector<std::string> items;
  items.reserve(roads.size());
  for (const auto& [name, vehicles] : roads)
    items.push_back(fmt::format("{} by {}", to_whole_vehicles(vehicles), name));
  if (items.size() > 1)
    text += fmt::format("  They arrive {}.\n", in_words(std::move(items), most_told));
  if (const Vehicles there = evacuation.curve.front().safe; there > 0)
    text += fmt::format("  {} of them are there from the start.\n", to_whole_vehicles(there));
  return text;
}

std::string evacuation_text(const Evacuation& evacuation) {
  const Minutes all = evacuation.times.all;
  std::string text =
      fmt::format("Clearance: {}\n{}\n",
                  evacuation.curve.back().safe == 0 ? "never" : minutes_text(all) + hours_text(all),
                  population_sentence(evacuation.dataset, evacuation.population));
  text += as_lines(outcome_sentences(evacuation));
  std::vector<std::string> assumptions = assumption_sentences(evacuation);
  if (!evacuation.lane_range && !evacuation.pockets.empty() &&
      std::ranges::any_of(evacuation.pockets.front().cut, &CutEntry::assumed))
    assumptions.emplace_back(
        "--lane-range yes tells how far other lane counts would move the time.");
  return fmt::format("{}{}{}{}\n{}\n{}{}\n", text, pockets_text(evacuation),
                     stranded_text(evacuation), destinations_text(evacuation), best_case_sentence,
                     as_lines(assumptions), proof_sentence(evacuation));
}

std::string exits_text(const Exits& exits) {
  using enum TextTable::Align;
  constexpr std::size_t most_rows = 15;
  const Dataset& dataset = exits.dataset;
  std::string text = fmt::format("{}\n{}\n", exits_headline(exits), safety_sentence(exits));
  if (exits.population) text += population_sentence(dataset, *exits.population) + "\n";
  text += as_lines(change_sentences(dataset, ChangedEdges(exits)));
  if (const Neighbourhood& lost = exits.without_route; !lost.nodes.empty()) {
    text += fmt::format("No route at all leads from {}{}.\n", counted(lost.nodes.size(), "node"),
                        lost.vehicles > 0 ? ", with " + vehicles_text(dataset, lost.vehicles) : "");
  }
  if (exits.areas.empty()) return text;
  TextTable table({{"Neighbourhood"},
                   {"Nodes", right},
                   {"Vehicles", right},
                   {"Only way out"},
                   {"Capacity", right},
                   {"Id"}});
  for (const Neighbourhood& area :
       std::span(exits.areas).first(std::min(most_rows, exits.areas.size()))) {
    const CutEntry& exit = area.cut.front();
    table.add_row({title_of(dataset, area), std::to_string(area.nodes.size()),
                   exits.population ? std::to_string(to_whole_vehicles(area.vehicles)) : "",
                   entry_name(dataset, exit), dataset.text(exit.capacity), shortened(exit.id)});
  }
  text += "\n" + table.render();
  if (exits.areas.size() > most_rows)
    text +=
        fmt::format("  and {} more, which --json and -o list\n", exits.areas.size() - most_rows);
  return text;
}

}  // namespace

std::string vehicles_text(const Dataset& dataset, Vehicles vehicles) {
  const std::int64_t count = to_whole_vehicles(vehicles);
  return fmt::format("{} {}{}", count, dataset.counts_trains() ? "train" : "vehicle",
                     count == 1 ? "" : "s");
}

std::string sink_name(const Dataset& dataset, const Evacuation::Sink& sink) {
  return sink.name.empty() ? spoken_name(dataset, sink) : shortened(sink.name);
}

std::string title_of(const Dataset& dataset, const Neighbourhood& neighbourhood) {
  const std::string place =
      (neighbourhood.place.is_only_near ? "near " : "") + shortened(neighbourhood.place.name);
  const std::string spot = !neighbourhood.street.empty() ? shortened(neighbourhood.street)
                           : place.empty()
                               ? "node " + shortened(dataset.id(neighbourhood.nodes.front()))
                               : "";
  if (!place.empty()) return spot.empty() ? place : fmt::format("{}, around {}", place, spot);
  return neighbourhood.nodes.size() == 1 ? spot : "around " + spot;
}

std::string ways_out(const Dataset& dataset, const Neighbourhood& pocket) {
  std::vector<std::string> names;
  for (const CutEntry& entry : pocket.cut) {
    if (std::string name = entry_name(dataset, entry); std::ranges::count(names, name) == 0)
      names.push_back(std::move(name));
  }
  if (pocket.cut.size() == 1) return "its only way out, " + names.front();
  const std::string_view on = names.size() < pocket.cut.size() ? "on " : "";
  return fmt::format("its {} ways out, {}{}", pocket.cut.size(), on, in_words(std::move(names), 3));
}

std::vector<std::string> outcome_sentences(const Evacuation& evacuation) {
  std::vector<std::string> sentences{evacuation.curve.back().safe == 0
                                         ? "Nobody reaches safety."
                                         : fmt::format("Nine in ten can be safe in {}.",
                                                       minutes_text(evacuation.times.nine_tenths))};
  if (evacuation.times.stranded > 0) sentences.push_back(stranded_sentence(evacuation));
  for (const Evacuation::Sink& sink : evacuation.sinks) {
    const Vehicles count = arrivals_in_exclaves(evacuation, sink);
    if (to_whole_vehicles(count) == 0) continue;
    sentences.push_back(fmt::format("An exclave of {} counts as safety too, and takes {}.",
                                    spoken_name(evacuation.dataset, sink),
                                    vehicles_text(evacuation.dataset, count)));
  }
  std::ranges::copy(change_sentences(evacuation.dataset, ChangedEdges(evacuation)),
                    std::back_inserter(sentences));
  if (evacuation.before) sentences.push_back(before_sentence(evacuation, *evacuation.before));
  return sentences;
}

std::string population_sentence(const Dataset& dataset, const Population& population) {
  const std::string vehicles = vehicles_text(dataset, population.total());
  if (!population.people)
    return fmt::format("{}: {}.", vehicles, printable(population.description));
  return fmt::format("{}: {:.0f} people from {}, {}.", vehicles, *population.people,
                     printable(population.description),
                     population.people_per_vehicle == 1
                         ? "each alone (see --people-per-vehicle)"
                         : fmt::format("{} in each", population.people_per_vehicle));
}

std::string proof_sentence(const Evacuation& evacuation) {
  return fmt::format(
      "Verified{}: a schedule reaches the longer time, and a cut over time rules out less than the "
      "shorter.",
      evacuation.obeys_turns ? " under the turn rules" : "");
}

std::string exits_headline(const Exits& exits) {
  return fmt::format("One way out: {} of {} in {}{}", exits.nodes_with_one_exit(),
                     counted(exits.dataset.distinct_node_count(), "node"),
                     counted(exits.areas.size(), "neighbourhood"),
                     exits.population
                         ? ", with " + vehicles_text(exits.dataset, exits.vehicles_with_one_exit())
                         : "");
}

std::string safety_sentence(const Exits& exits) {
  return fmt::format("Safety is {}.", spoken_names(exits.dataset, exits.sinks));
}

std::string report(const Evacuation& evacuation, Style style) {
  return style == Style::json ? json_of(evacuation).document() : evacuation_text(evacuation);
}

std::string report(const Exits& exits, Style style) {
  return style == Style::json ? json_of(exits).document() : exits_text(exits);
}

}  // namespace planarflow
