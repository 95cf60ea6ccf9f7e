#include "questions/evacuate/timing_words.hpp"

#include <algorithm>
#include <filesystem>

#include "common/passwords.hpp"
#include "core/result/words.hpp"
#include "questions/shared/minutes.hpp"
#include "questions/shared/people.hpp"

namespace planarflow {
namespace {

std::string time_of_day(double minutes) {
  constexpr std::int64_t day = 24 * 60;
  const std::int64_t whole = (static_cast<std::int64_t>(std::floor(minutes)) % day + day) % day;
  return fmt::format("{:02}:{:02}", whole / 60, whole % 60);
}

std::string departures_sentence(const Plan& plan) {
  if (plan.groups.size() == 1)
    return fmt::format("After their order they leave {}.",
                       printable(plan.groups.front().departures.description));
  std::vector<std::string> clauses;
  for (const Plan::Group& group : plan.groups)
    clauses.push_back(
        fmt::format("{} {}", shortened(group.name), printable(group.departures.description)));
  return fmt::format("After their order they leave: {}.", fmt::join(first_of(clauses, 8), "; "));
}

std::string closures_sentence(const Study& study, const Timing& timing) {
  const auto [first, last] = std::ranges::minmax(timing.closures, {}, &Timing::Closure::minute);
  const std::string cause =
      study.plan.hazard.empty()
          ? ""
          : fmt::format(" The hazard is that of {}.",
                        printable(std::filesystem::path(without_passwords(study.plan.hazard))
                                      .filename()
                                      .string()));
  const std::string when = first.minute == last.minute
                               ? "at " + moment_text(first.minute, timing)
                               : fmt::format("from {} to {}", moment_text(first.minute, timing),
                                             moment_text(last.minute, timing));
  return fmt::format("{} within their reach close{} {}.{}", counted(timing.closures.size(), "edge"),
                     timing.closures.size() == 1 ? "s" : "", when, cause);
}

}  // namespace

std::string moment_text(double minute, const std::optional<Timing>& timing) {
  const double parts = std::abs(minute) < 10 ? 10 : 1;
  std::string number = fmt::format("minute {:g}", std::round(minute * parts) / parts + 0.0);
  if (!timing || !timing->clock) return number;
  return fmt::format("{} ({})", number, time_of_day(std::round(*timing->clock + minute)));
}

std::vector<std::string> timing_sentences(const Study& study, const Timing& timing) {
  std::vector<std::string> sentences{departures_sentence(study.plan)};
  std::vector<Evacuation::Part> late = study.zones;
  std::erase_if(late, [](const Evacuation::Part& zone) { return zone.order_minute == 0; });
  std::vector<std::string> orders;
  orders.reserve(late.size());
  for (const Evacuation::Part& zone : late)
    orders.push_back(
        fmt::format("for {} at {}", shortened(zone.name), moment_text(zone.order_minute, timing)));
  if (!orders.empty())
    sentences.push_back(fmt::format("The order comes later {}.", in_words(std::move(orders), 4)));
  if (timing.shadow > 0) {
    sentences.push_back(
        fmt::format("Another {} leave unasked. They load the roads, and count in no figure.",
                    whole_text(timing.shadow)));
  }
  if (!timing.closures.empty()) sentences.push_back(closures_sentence(study, timing));
  const auto new_capacities = std::ranges::count_if(study.timed_changes, [](const Change& change) {
    return change.capacity && change.capacity->digits != 0;
  });
  if (new_capacities > 0)
    sentences.push_back(
        fmt::format("Capacities change on the way, in {}.", counted(new_capacities, "step")));
  if (timing.deadline)
    sentences.push_back(
        fmt::format("Only those who arrive by {} count.", moment_text(*timing.deadline, timing)));
  return sentences;
}

std::string bounds_text(VehicleBounds vehicles) {
  const std::int64_t least = vehicles.at_least / one_vehicle;
  const std::int64_t most = (vehicles.at_most + one_vehicle - 1) / one_vehicle;
  if (vehicles.at_most - vehicles.at_least < one_vehicle / 2) return whole_text(vehicles.at_most);
  return fmt::format("{} to {}", amount_text(least), amount_text(most));
}

std::string caught_clause(VehicleBounds caught) {
  return fmt::format(", with {} caught", caught.at_most == 0 ? "nobody" : bounds_text(caught));
}

std::string cut_off_clause(const Evacuation::Caught& group, const std::optional<Timing>& timing) {
  if (!group.cut_off_minute) return "they find no room in time";
  if (*group.cut_off_minute <= 0) return "some are cut off before the first order";
  return "the first are cut off at " + moment_text(*group.cut_off_minute, timing);
}

std::string spare_sentence(const Evacuation& evacuation) {
  const std::optional<Minutes> spare = evacuation.times.spare;
  const std::optional<double> clock = evacuation.timing->clock;
  if (!spare)
    return "However late the order comes, nobody need be caught: all have a route that never "
           "closes.";
  const std::string by =
      clock ? fmt::format(", the first by {}", time_of_day(*clock + spare->at_least)) : "";
  if (spare->at_least >= 0) {
    return fmt::format(
        "Time to spare: at best, every order could come {} later{}, with nobody caught.",
        minutes_text(*spare), by);
  }
  if (spare->at_most > 0) {
    return fmt::format(
        "There is no time to spare. At best nobody is caught if every order comes {:.1f} minutes "
        "earlier{}.",
        std::ceil(-10 * spare->at_least) / 10, by);
  }
  return fmt::format("For nobody to be caught even at best, every order must come {} earlier{}.",
                     minutes_text({0 - spare->at_most, -spare->at_least}), by);
}

bool leads_with_caught(const Evacuation& evacuation) {
  const ClearanceTimes& times = evacuation.times;
  const Vehicles many = evacuation.population.total() / 100;
  return times.caught.at_most > many ||
         (times.caught.at_most >= one_vehicle && times.stranded <= many);
}

std::vector<std::string> danger_sentences(const Evacuation& evacuation) {
  if (!evacuation.can_catch()) return {};
  const ClearanceTimes& times = evacuation.times;
  if (times.caught.at_most == 0) return {"Nobody need be caught.", spare_sentence(evacuation)};
  if (leads_with_caught(evacuation)) return {spare_sentence(evacuation)};
  return {fmt::format("Caught even at best: {}.", times.caught.at_most < one_vehicle
                                                      ? "less than one vehicle"
                                                      : bounds_text(times.caught)),
          spare_sentence(evacuation)};
}

}  // namespace planarflow
