// An evacuation in sentences that can be read aloud.
#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "core/result/names.hpp"
#include "questions/evacuate/timing_words.hpp"
#include "questions/evacuate/views.hpp"
#include "questions/evacuate/zone_views.hpp"
#include "questions/shared/assumptions.hpp"
#include "questions/shared/minutes.hpp"
#include "questions/shared/neighbourhood_views.hpp"
#include "questions/shared/people.hpp"

namespace planarflow {
namespace {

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
      parts.push_back(
          fmt::format("{} with {}", whole_text(count), reasons.at(static_cast<std::size_t>(lack))));
    }
  }
  return fmt::format("Stranded, and left out of these times: {}.", in_words(std::move(parts), 3));
}

/// The times that the headline leaves to be told.
std::vector<std::string> time_sentences(const Evacuation& evacuation) {
  const ClearanceTimes& times = evacuation.times;
  const Vehicles safe = evacuation.curve.back().safe;
  if (safe == 0) return {"Clearance: never. Nobody reaches safety."};
  const std::string nine_tenths = minutes_text(times.nine_tenths);
  if (!many_are_left(evacuation))
    return {fmt::format("Nine in ten can be safe in {}.", nine_tenths)};
  if (evacuation.streets.empty())
    return {fmt::format("Nobody drives out. The other {} start in safety.", whole_text(safe))};
  return {fmt::format("Clearance of the other {}: {}{}.", whole_text(safe), minutes_text(times.all),
                      hours_text(times.all)),
          fmt::format("Nine in ten of those can be safe in {}.", nine_tenths)};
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
  const bool any_caught = before.caught.at_most > 0 || after.caught.at_most > 0;
  const std::string effect =
      any_caught ? fmt::format("Then {} were caught, so the times may not be for the same people",
                               before.caught.at_most == 0 ? "none" : bounds_text(before.caught))
      : before.stranded != after.stranded
          ? fmt::format("Then {} were stranded, so the times are not for the same people",
                        before.stranded == 0 ? "none" : whole_text(before.stranded))
      : lost.at_least > 0 ? "They cost " + minutes_text(lost)
      : lost.at_most < 0  ? "They save " + minutes_text({-lost.at_most, -lost.at_least})
                          : "The bounds show no difference for the last vehicle";
  return fmt::format("Before the changes: {}, and {} for nine in ten. {}.",
                     minutes_text(before.all), minutes_text(before.nine_tenths), effect);
}

std::string pocket_sentences(const Dataset& dataset, const Evacuation::Pocket& pocket) {
  std::string words = fmt::format(
      "{}: {} need{} {:.{}f} minutes at {}{} through {}.", pocket_title(dataset, pocket),
      vehicles_text(dataset, pocket.vehicles), to_whole_vehicles(pocket.vehicles) == 1 ? "s" : "",
      pocket.minutes, pocket.minutes < 10 ? 1 : 0, with_unit(dataset, pocket.capacity()),
      dataset.unit.empty() ? " an hour" : "", ways_out(dataset, pocket));
  if (!pocket.to_border.empty())
    words += fmt::format(" More may lie beyond its border, by {}.", border_roads(dataset, pocket));
  if (pocket.room > 0) {
    words += fmt::format(" {} shelters hold only {}.",
                         pocket.door.empty() ? "Its own" : "The other", whole_text(pocket.room));
  }
  if (pocket.vehicles_behind > 0)
    words += fmt::format(" Another {} from behind must pass there too.",
                         to_whole_vehicles(pocket.vehicles_behind));
  return words;
}

void list_the_rest(Section& section, std::size_t count) {
  if (count > most_told)
    section.list(fmt::format("--json and -o list {} more.", count - most_told));
}

Section pockets_section(const Evacuation& evacuation) {
  const Dataset& dataset = evacuation.dataset;
  if (evacuation.last.nodes.empty()) return {};
  Section section{"Who is last"};
  const auto& pockets = evacuation.pockets;
  if (constexpr double most_of_it = 0.75;
      pockets.empty() || pockets.front().minutes < most_of_it * evacuation.times.all.at_least) {
    const bool has_full_sink = std::ranges::any_of(
        evacuation.sinks, [](const Evacuation::Sink& sink) { return sink.room == sink.vehicles; });
    section.list(
        fmt::format("The last to arrive come from {}. No queue alone explains their time: {}.",
                    title_of(dataset, evacuation.last),
                    evacuation.timing ? fmt::format("it depends on when they are ready, on the "
                                                    "roads{} that are still open, and on the drive",
                                                    has_full_sink ? " and shelters" : "")
                    : has_full_sink   ? "shelters fill up, and the drive adds to it"
                                      : "the drive adds to it"));
  }
  int rank = 0;
  for (const Evacuation::Pocket& pocket : first_of(pockets, most_told))
    section.list(fmt::format("{}. {}", ++rank, pocket_sentences(dataset, pocket)));
  list_the_rest(section, pockets.size());
  if (!pockets.empty() && evacuation.timing && !evacuation.timing->closures.empty())
    section.list("These rates hold while all roads are open.");
  return section;
}

Section stranded_section(const Evacuation& evacuation) {
  if (evacuation.stranded.empty()) return {};
  Section section{"Who is stranded"};
  for (const auto& group : first_of(evacuation.stranded, most_told)) {
    section.list(fmt::format("{}: {} with no {}{}.", title_of(evacuation.dataset, group),
                             vehicles_text(evacuation.dataset, group.vehicles),
                             group.lack == Lack::route ? "route" : "room",
                             group.to_border.empty() ? "" : " within the extract"));
  }
  list_the_rest(section, evacuation.stranded.size());
  return section;
}

Section caught_section(const Evacuation& evacuation) {
  if (evacuation.caught.empty()) return {};
  Section section{"Who is caught"};
  for (const auto& group : first_of(evacuation.caught, most_told)) {
    section.list(fmt::format("{}: {}; {}.", title_of(evacuation.dataset, group),
                             vehicles_text(evacuation.dataset, group.vehicles),
                             cut_off_clause(group, evacuation.timing)));
  }
  list_the_rest(section, evacuation.caught.size());
  section.list("Where they compete for a road, another schedule could save these and not others.");
  return section;
}

std::string rates_sentence(const Evacuation& evacuation) {
  constexpr std::string_view start =
      "It is a best case for these rates, which are planning figures.";
  if (!evacuation.at_open_road_rates)
    return fmt::format(
        "{} --profile car-evacuation has the open-road rates that evacuation studies take.", start);
  const ClearanceTimes& other = *evacuation.at_open_road_rates;
  const bool any_caught = other.caught.at_most > 0 || evacuation.times.caught.at_most > 0;
  return fmt::format(
      "{} Under --profile car-evacuation, with open-road rates and signals that bind, it is {}, "
      "and {} for nine in ten{}.",
      start, minutes_text(other.all), minutes_text(other.nine_tenths),
      any_caught ? caught_clause(other.caught) : "");
}

std::string room_remark(const Evacuation::Sink& sink) {
  if (!sink.room) return "";
  if (sink.room == 0) return ", as it has no room";
  return sink.room == sink.vehicles
             ? ", which fills it"
             : fmt::format(", with room for {}", to_whole_vehicles(*sink.room));
}

/// "300 by Main Street", the busiest first.
std::vector<std::string> arrivals_by_road(const Evacuation& evacuation) {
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
  return items;
}

Section destinations_section(const Evacuation& evacuation) {
  constexpr std::size_t most_sinks = 15;
  Section section{"Where they go"};
  for (const auto& sink : first_of(evacuation.sinks, most_sinks)) {
    section.list(fmt::format("{}: {}{}.", sink_name(evacuation.dataset, sink),
                             vehicles_text(evacuation.dataset, sink.vehicles), room_remark(sink)));
  }
  if (const std::size_t count = evacuation.sinks.size(); count > most_sinks)
    section.list(fmt::format("--json lists {} more.", count - most_sinks));
  if (const std::vector<std::string> roads = arrivals_by_road(evacuation); roads.size() > 1)
    section.list(fmt::format("They arrive {}.", in_words(roads, most_told)));
  if (const Vehicles there = evacuation.curve.front().safe; there > 0)
    section.list(fmt::format("{} of them are there from the start.", to_whole_vehicles(there)));
  return section;
}

}  // namespace

std::string sink_name(const Dataset& dataset, const Evacuation::Sink& sink) {
  return sink.name.empty() ? spoken_name(dataset, sink) : shortened(sink.name);
}

std::string pocket_title(const Dataset& dataset, const Evacuation::Pocket& pocket) {
  return pocket.door.empty() ? title_of(dataset, pocket) : "the door of " + pocket.place.name;
}

std::string ways_out(const Dataset& dataset, const Evacuation::Pocket& pocket) {
  std::vector<std::string> names;
  for (const CutEntry& entry : pocket.cut) {
    if (std::string name = entry_name(dataset, entry); std::ranges::count(names, name) == 0)
      names.push_back(std::move(name));
  }
  const std::string_view where = !pocket.door.empty()       ? "in"
                                 : pocket.to_border.empty() ? "out"
                                                            : "out within the extract";
  if (pocket.cut.size() == 1) return fmt::format("its only way {}, {}", where, names.front());
  const std::string_view on = names.size() < pocket.cut.size() ? "on " : "";
  return fmt::format("its {} ways {}, {}{}", pocket.cut.size(), where, on,
                     in_words(std::move(names), 3));
}

bool many_are_stranded(const Evacuation& evacuation) {
  return evacuation.times.stranded > evacuation.population.total() / 100;
}

bool many_are_left(const Evacuation& evacuation) {
  const ClearanceTimes& times = evacuation.times;
  return leads_with_caught(evacuation) ||
         times.stranded + times.caught.at_most > evacuation.population.total() / 100;
}

std::string headline_of_those_left(const Evacuation& evacuation) {
  const Vehicles stranded = evacuation.times.stranded;
  const Vehicles all = evacuation.population.total();
  if (const VehicleBounds caught = evacuation.times.caught; leads_with_caught(evacuation)) {
    return fmt::format(
        "Caught: {} of {} ({}) cannot get out in time{}", bounds_text(caught),
        vehicles_text(evacuation.dataset, all),
        percentage(to_real_vehicles(caught.at_most), to_real_vehicles(all)),
        stranded > 0 ? fmt::format(", and {} more are stranded", whole_text(stranded)) : "");
  }
  // Such people may only have streets that the data lacks.
  const bool lack_streets = 2 * evacuation.stranded_for(Lack::street) > stranded;
  return fmt::format(
      "Stranded: {} of {} ({}){}", whole_text(stranded), vehicles_text(evacuation.dataset, all),
      percentage(to_real_vehicles(stranded), to_real_vehicles(all)),
      lack_streets ? ", mostly with no street near them in the data" : " cannot reach safety");
}

std::vector<std::string> outcome_sentences(const Evacuation& evacuation) {
  std::vector<std::string> sentences = time_sentences(evacuation);
  append(sentences, danger_sentences(evacuation));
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

std::string proof_sentence(const Evacuation& evacuation) {
  return fmt::format(
      "Verified{}: {}.", evacuation.obeys_turns ? " under the turn rules" : "",
      evacuation.can_catch()
          ? "of each pair of bounds, a schedule achieves the worse, and none can beat the better"
          : "one schedule achieves the longer time, and none can beat the shorter");
}

std::vector<std::string> best_case_sentences(const Evacuation& evacuation) {
  std::vector<std::string> sentences;
  if (evacuation.timing) sentences = evacuation.timing->sentences;
  sentences.push_back(fmt::format(
      "This is the best case: everyone {}, is perfectly guided, and no queue blocks a junction.",
      !evacuation.timing                    ? "leaves at once"
      : evacuation.timing->closures.empty() ? "leaves when ready"
                                            : "knows which roads will close"));
  if (has_planning_rates(evacuation.dataset)) sentences.push_back(rates_sentence(evacuation));
  return sentences;
}

Sections sections_of(const Evacuation& evacuation) {
  const Minutes all = evacuation.times.all;
  const std::string people = population_sentence(evacuation.dataset, evacuation.population);
  Section headline;
  if (many_are_left(evacuation)) {
    headline.heading = headline_of_those_left(evacuation);
    headline.say(outcome_sentences(evacuation)).say(people);
  } else {
    headline.heading = "Clearance: " + minutes_text(all) + hours_text(all);
    headline.say(people).say(outcome_sentences(evacuation));
  }
  Section basis;
  basis.say(best_case_sentences(evacuation))
      .say(assumption_sentences(evacuation))
      .say(assumption_advice(evacuation))
      .say(proof_sentence(evacuation));
  return {headline,
          caught_section(evacuation),
          pockets_section(evacuation),
          stranded_section(evacuation),
          zones_section(evacuation),
          groups_section(evacuation),
          destinations_section(evacuation),
          basis};
}

}  // namespace planarflow
