// A simulation in sentences, beside its best case.
#include <algorithm>
#include <map>

#include "core/result/names.hpp"
#include "questions/evacuate/timing_words.hpp"
#include "questions/evacuate/views.hpp"
#include "questions/shared/minutes.hpp"
#include "questions/shared/people.hpp"
#include "questions/simulate/simulated.hpp"

namespace planarflow {
namespace {

using Outcome = Simulated::Outcome;

constexpr std::size_t most_listed = 5;

std::string simulated_minutes(double minutes) {
  return fmt::format("{:.{}f} minutes", minutes, minutes < 10 ? 1 : 0);
}

bool many_stay_behind(const Outcome& outcome) {
  return outcome.caught > 0 || 100 * (outcome.vehicles() - outcome.safe) > outcome.vehicles();
}

std::string those_left(const Outcome& outcome) {
  std::vector<std::string> parts;
  for (const auto& [count, state] : {std::pair(outcome.caught, "caught"),
                                     {outcome.gridlocked, "in gridlock"},
                                     {outcome.stranded, "stranded"}}) {
    if (count > 0) parts.push_back(fmt::format("{} {}", amount_text(count), state));
  }
  return in_words(std::move(parts), 3);
}

std::string spread_sentence(const Simulated& simulated) {
  const auto range = [&](auto figure) {
    const auto [least, most] = std::ranges::minmax(simulated.runs, {}, figure);
    return std::pair(static_cast<double>(least.*figure), static_cast<double>(most.*figure));
  };
  const auto text = [](std::pair<double, double> ends) {
    return std::round(ends.first) == std::round(ends.second)
               ? fmt::format("{:.0f}", ends.first)
               : fmt::format("{:.0f} to {:.0f}", ends.first, ends.second);
  };
  const auto locked = std::ranges::count_if(simulated.runs, &Outcome::gridlocked);
  return fmt::format("Over {} runs: {} minutes, and {} for nine in ten{}.{}", simulated.runs.size(),
                     text(range(&Outcome::minutes)), text(range(&Outcome::minutes_90)),
                     range(&Outcome::caught).second > 0
                         ? fmt::format(", with {} caught", text(range(&Outcome::caught)))
                         : "",
                     locked > 0 ? fmt::format(" {} of them end in gridlock.", locked) : "");
}

std::string best_case_sentence(const Simulated& simulated) {
  const ClearanceTimes& best = simulated.best.times;
  if (best.safe.at_most == 0) return "Even in the proved best case nobody gets out.";
  const bool any_caught = best.caught.at_most > 0 || simulated.outcome().caught > 0;
  return fmt::format("The proved best case, under perfect guidance: {}, and {} for nine in ten{}.",
                     minutes_text(best.all), minutes_text(best.nine_tenths),
                     any_caught ? caught_clause(best.caught) : "");
}

/// Why a simulated time can lie below a proved lower bound.
std::optional<std::string> reason_for_lead(const Simulated& simulated) {
  const Outcome& outcome = simulated.outcome();
  const ClearanceTimes& best = simulated.best.times;
  if (outcome.minutes + 1 >= best.all.at_least &&
      outcome.minutes_90 + 1 >= best.nine_tenths.at_least)
    return std::nullopt;
  if (outcome.caught + outcome.gridlocked > 0)
    return "The times are of those who get out, so a shorter one is no better where fewer do.";
  if (simulated.best.timing && simulated.best.timing->shadow > 0)
    return "The best case lets those who leave unasked go first, so a simulation can be quicker.";
  return "A simulation moves whole vehicles and the best case a steady flow, so with few it can be "
         "quicker.";
}

Section queues_section(const Simulated& simulated) {
  if (simulated.queues.empty()) return {};
  Section section{"The longest queues"};
  for (int rank = 0; const Simulated::Queue& queue : first_of(simulated.queues, most_listed)) {
    section.list(fmt::format("{}. For {}: {} on {:.1f} km of lane at {}{}.", ++rank,
                             road_name(simulated.dataset(), queue.bottleneck),
                             vehicles_text(simulated.dataset(), queue.on_roads * one_vehicle),
                             queue.metres / 1000, moment_text(queue.minute, simulated.best.timing),
                             queue.at_home > 0 ? fmt::format(", and {} more who cannot leave home",
                                                             amount_text(queue.at_home))
                                               : ""));
  }
  return section;
}

Section guidance_section(const Simulated& simulated) {
  using enum TextTable::Align;
  std::vector<const Simulated::Exit*> exits = idle_exits(simulated);
  if (exits.empty()) return {};
  const std::size_t idle = exits.size();
  std::ranges::copy(crowded_exits(simulated), std::back_inserter(exits));
  TextTable table({{"Exit"},
                   {"Id"},
                   {"Vehicles", right},
                   {"At best", right},
                   {"Idle", right},
                   {"Last at", right},
                   {"Guidance"}});
  for (std::size_t index = 0; const Simulated::Exit* exit : exits) {
    const double all = simulated.outcome().minutes;
    table.add_row({road_name(simulated.dataset(), exit->dart),
                   shortened(simulated.dataset().id(edge_of(exit->dart))),
                   amount_text(exit->vehicles), whole_text(exit->best_case),
                   percentage(std::max(0.0, all - exit->busy_minutes), all),
                   exit->vehicles > 0 ? fmt::format("{:.0f} min", exit->last_minute) : "",
                   index++ < idle ? "send more" : "send fewer"});
  }
  return Section{"Where guidance would gain most"}.show(std::move(table));
}

Section losses_section(const Simulated& simulated) {
  struct Sum {
    std::int64_t vehicles = 0;
    double first = HUGE_VAL;
  };
  const Dataset& dataset = simulated.dataset();
  std::map<std::string, Sum> by_place;
  for (const Simulated::Loss& loss : simulated.losses) {
    if (loss.fate != Simulated::Fate::caught) continue;
    const std::string street =
        loss.dart == none<Dart> ? name_near(dataset, loss.node) : road_name(dataset, loss.dart);
    Sum& sum = by_place[loss.dart != none<Dart> ? "On " + street
                        : street.empty() ? "At home, by node " + shortened(dataset.id(loss.node))
                                         : "At home, by " + street];
    sum = {sum.vehicles + std::ssize(loss.minutes), std::min(sum.first, loss.minutes.front())};
  }
  if (by_place.empty()) return {};
  std::vector<std::pair<std::string, Sum>> places(by_place.begin(), by_place.end());
  std::ranges::stable_sort(places, std::greater{},
                           [](const auto& place) { return place.second.vehicles; });
  Section section{"Where they are caught"};
  for (const auto& [name, sum] : first_of(places, most_listed)) {
    section.list(fmt::format("{}: {}, from {} on.", name,
                             vehicles_text(dataset, sum.vehicles * one_vehicle),
                             moment_text(sum.first, simulated.best.timing)));
  }
  if (places.size() > most_listed)
    section.list(fmt::format("-o lists {} more places.", places.size() - most_listed));
  return section;
}

Section gridlock_section(const Simulated& simulated) {
  if (simulated.gridlocks.empty()) return {};
  Section section{"Gridlock"};
  for (const Simulated::Gridlock& gridlock : first_of(simulated.gridlocks, most_listed)) {
    std::vector<std::string> names;
    for (const Dart dart : gridlock.ring) names.push_back(road_name(simulated.dataset(), dart));
    section.list(fmt::format("From {}: {} [id {}].",
                             moment_text(gridlock.minute, simulated.best.timing),
                             in_words(each_once(names), 4),
                             shortened(simulated.dataset().id(edge_of(gridlock.ring.front())))));
  }
  section.list("Full roads wait for each other in a ring there, and nobody is moved out of it.");
  return section;
}

/// How many more vehicles an exit has in the best case, if that is a real part of all.
double gain_at(const Simulated::Exit& exit, const Simulated& simulated) {
  constexpr double least_share = 0.02;
  const double more = to_real_vehicles(exit.best_case) - static_cast<double>(exit.vehicles);
  return std::abs(more) > least_share * static_cast<double>(simulated.outcome().safe) + 1 ? more
                                                                                          : 0;
}

bool guidance_gains(const Simulated& simulated) {
  const Outcome& outcome = simulated.outcome();
  const ClearanceTimes& best = simulated.best.times;
  const auto lags = [](double minutes, Minutes least) {
    return minutes > 1.05 * least.at_most + 1;
  };
  return lags(outcome.minutes, best.all) || lags(outcome.minutes_90, best.nine_tenths) ||
         (outcome.safe + 1) * one_vehicle < best.safe.at_least - best.safe.at_least / 100;
}

}  // namespace

std::vector<const Simulated::Exit*> idle_exits(const Simulated& simulated) {
  std::vector<const Simulated::Exit*> exits;
  for (const Simulated::Exit& exit : first_of(simulated.exits, most_listed)) {
    if (guidance_gains(simulated) && gain_at(exit, simulated) > 0) exits.push_back(&exit);
  }
  return exits;
}

std::vector<const Simulated::Exit*> crowded_exits(const Simulated& simulated) {
  std::vector<const Simulated::Exit*> exits;
  for (auto exit = simulated.exits.rbegin();
       exit != simulated.exits.rend() && exits.size() < most_listed; ++exit) {
    if (guidance_gains(simulated) && gain_at(*exit, simulated) < 0) exits.push_back(&*exit);
  }
  return exits;
}

std::string headline_of(const Simulated& simulated) {
  const Outcome& outcome = simulated.outcome();
  const std::string all = vehicles_text(simulated.dataset(), outcome.vehicles() * one_vehicle);
  if (!many_stay_behind(outcome))
    return fmt::format("Simulated: {} for {}", simulated_minutes(outcome.minutes), all);
  return fmt::format("Simulated: of {}, {}", all, those_left(outcome));
}

std::vector<std::string> finding_sentences(const Simulated& simulated) {
  const Outcome& outcome = simulated.outcome();
  std::vector<std::string> sentences;
  if (outcome.safe == 0) {
    sentences.emplace_back("Nobody reaches safety.");
  } else if (outcome.safe == 1) {
    sentences.push_back(fmt::format("One is safe, in {}.", simulated_minutes(outcome.minutes)));
  } else if (many_stay_behind(outcome)) {
    sentences.push_back(fmt::format("The other {} are safe in {}, and nine in ten of those in {}.",
                                    amount_text(outcome.safe), simulated_minutes(outcome.minutes),
                                    simulated_minutes(outcome.minutes_90)));
  } else {
    sentences.push_back(
        fmt::format("Nine in ten are safe in {}.", simulated_minutes(outcome.minutes_90)));
    if (outcome.safe < outcome.vehicles())
      sentences.push_back(fmt::format("Left out of these times: {}.", those_left(outcome)));
  }
  if (simulated.runs.size() > 1) sentences.push_back(spread_sentence(simulated));
  sentences.push_back(best_case_sentence(simulated));
  if (const auto reason = reason_for_lead(simulated)) sentences.push_back(*reason);
  if (simulated.best.can_catch()) sentences.push_back(spare_sentence(simulated.best));
  append(sentences, change_sentences(simulated.dataset(), ChangedEdges(simulated.best)));
  return sentences;
}

std::vector<std::string> model_sentences(const Simulated& simulated) {
  std::vector<std::string> sentences;
  if (simulated.best.timing) sentences = simulated.best.timing->sentences;
  if (!simulated.best.timing) sentences.emplace_back("Everyone leaves at once; see --depart.");
  sentences.push_back(fmt::format(
      "{} of the drivers choose again by the present delays. The others keep to the route that is "
      "quickest on empty roads, until they meet a closure or a full shelter.",
      percentage(simulated.informed, 1)));
  sentences.push_back(
      fmt::format("This is a simulation with the seed {}, for these rates, and no proof.{}",
                  simulated.outcome().seed,
                  simulated.runs.size() == 1 ? " --runs 10 shows how much chance moves it." : ""));
  return sentences;
}

Sections sections_of(const Simulated& simulated) {
  Section headline{headline_of(simulated)};
  headline.say(finding_sentences(simulated))
      .say(population_sentence(simulated.dataset(), simulated.best.population));
  return {headline,
          gridlock_section(simulated),
          losses_section(simulated),
          queues_section(simulated),
          guidance_section(simulated),
          Section().say(model_sentences(simulated))};
}

}  // namespace planarflow
