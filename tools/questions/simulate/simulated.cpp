#include "questions/simulate/simulated.hpp"

#include <algorithm>
#include <atomic>
#include <map>
#include <thread>

#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include "questions/evacuate/evacuation.hpp"
#include "stopwatch.hpp"

namespace planarflow {
namespace {

using Fate = Simulated::Fate;
using Trip = planar::Simulation::Trip;

/// Those who leave unasked come after them.
std::span<const Trip> counted_trips(const planar::Simulation& run, std::size_t counted_sources) {
  return {run.trips.begin(),
          std::ranges::lower_bound(run.trips, id_at<planar::Group>(counted_sources), {},
                                   &Trip::source)};
}

std::vector<double> arrival_minutes(std::span<const Trip> trips) {
  std::vector<double> minutes;
  for (const Trip& trip : trips) {
    if (trip.fate == Fate::safe) minutes.push_back(in_minutes(trip.end));
  }
  std::ranges::sort(minutes);
  return minutes;
}

Simulated::Outcome outcome_of(std::span<const Trip> trips, const Study& study, std::uint64_t seed) {
  const auto count = [&](Fate fate) { return std::ranges::count(trips, fate, &Trip::fate); };
  Vehicles remote = 0;
  for (const Population::Remote& group : study.population.remote) remote += group.vehicles;
  const std::vector<double> minutes = arrival_minutes(trips);
  // With fractions on both sides, rounding each could lose or gain a vehicle in all.
  const std::int64_t without_street =
      remote == 0 ? 0
                  : std::max<std::int64_t>(
                        to_whole_vehicles(study.population.total()) - std::ssize(trips), 0);
  return {.seed = seed,
          .minutes = minutes.empty() ? 0 : minutes.back(),
          .minutes_90 = minutes.empty() ? 0 : minutes[(9 * minutes.size() + 9) / 10 - 1],
          .safe = std::ssize(minutes),
          .caught = count(Fate::caught),
          .stranded = count(Fate::no_route) + count(Fate::no_room) + without_street,
          .gridlocked = count(Fate::gridlocked)};
}

/// Tells the first run in the ids of the whole network.
class RunTeller {
 public:
  RunTeller(const Study& study, Simulated& result)
      : study_(study),
        result_(result),
        setting_(*result.setting),
        run_(setting_.run),
        trips_(counted_trips(run_, setting_.counted_sources)) {}

  void tell() {
    result_.frame_minutes = in_minutes(run_.frame);
    result_.stats = run_.stats;
    tell_curve();
    tell_streets();
    tell_queues();
    tell_exits();
    tell_losses();
    if (study_.run.purpose == Purpose::map) tell_homes();
    for (const auto& [ring, since] : run_.gridlocks)
      result_.gridlocks.push_back({originals(ring), in_minutes(since)});
    std::ranges::stable_sort(result_.gridlocks, {}, &Simulated::Gridlock::minute);
  }

 private:
  std::vector<Dart> originals(std::vector<Dart> darts) const {
    for (Dart& dart : darts) dart = setting_.part.original(dart);
    return darts;
  }
  Node home_of(const Trip& trip) const {
    return study_.population.homes[study_.sources[index_of(trip.source)].home].node;
  }

  void tell_curve() {
    const std::vector<double> minutes = arrival_minutes(trips_);
    const double end = result_.outcome().minutes;
    for (int frame = 0; frame * result_.frame_minutes < end; ++frame) {
      const double now = frame * result_.frame_minutes;
      result_.curve.push_back(
          {now, one_vehicle * (std::ranges::upper_bound(minutes, now) - minutes.begin())});
    }
    result_.curve.push_back({std::ceil(100 * end) / 100, one_vehicle * std::ssize(minutes)});
  }

  void tell_streets() {
    std::map<Dart, Simulated::Street> streets;
    for (std::size_t frame = 0; frame < run_.frames.size(); ++frame) {
      for (const auto [dart, entered, queued] : run_.frames[frame]) {
        Simulated::Street& street = streets[dart];
        street.vehicles += entered;
        street.entering.resize(frame + 1);
        street.entering[frame] = entered;
        street.queued.resize(frame + 2);
        street.queued[frame + 1] = queued;
      }
    }
    for (auto& [dart, street] : streets) {
      street.dart = setting_.part.original(dart);
      street.storage = setting_.problem.storage[dart];
      result_.streets.push_back(std::move(street));
    }
  }

  /// A queue that a longer one holds at about the same time is the same queue, with its head moved.
  void tell_queues() {
    constexpr std::size_t most_queues = 20;
    constexpr std::uint32_t least_part_of_longest = 25;
    const planar::Time apart = run_.frame * std::ssize(run_.frames) / 25;
    std::multimap<Dart, planar::Time> taken;
    for (const planar::Simulation::Queue& queue : run_.queues) {
      if (least_part_of_longest * queue.on_roads < run_.queues.front().on_roads) return;
      const auto is_taken = [&](Dart dart) {
        const auto [first, last] = taken.equal_range(dart);
        return std::any_of(
            first, last, [&](const auto& at) { return std::abs(at.second - queue.time) <= apart; });
      };
      if (is_taken(queue.bottleneck) ||
          2 * std::ranges::count_if(queue.darts, is_taken) > std::ssize(queue.darts))
        continue;
      for (const Dart dart : queue.darts) taken.emplace(dart, queue.time);
      result_.queues.push_back({setting_.part.original(queue.bottleneck), in_minutes(queue.time),
                                queue.on_roads, queue.at_home, metres_per_vehicle * queue.on_roads,
                                originals(queue.darts)});
      if (result_.queues.size() == most_queues) return;
    }
  }

  void tell_exits() {
    std::map<Dart, Simulated::Exit> exits;
    result_.by_sink.resize(study_.sinks.size());
    for (const Trip& trip : trips_) {
      if (trip.fate != Fate::safe) continue;
      ++result_.by_sink[index_of(trip.sink)];
      if (trip.last == none<Dart>) continue;
      Simulated::Exit& exit = exits[setting_.part.original(trip.last)];
      ++exit.vehicles;
      exit.last_minute = std::max(exit.last_minute, in_minutes(trip.end));
    }
    for (const Evacuation::Street& street : result_.best.streets) {
      if (street.arrivals > 0) exits[street.dart].best_case = street.arrivals;
    }
    for (auto& [dart, exit] : exits) {
      exit.dart = dart;
      exit.busy_minutes = result_.best.minutes_for(exit.vehicles * one_vehicle,
                                                   result_.dataset().network().capacity(dart));
      result_.exits.push_back(exit);
    }
    std::ranges::stable_sort(result_.exits, {}, [](const Simulated::Exit& exit) {
      return exit.vehicles * one_vehicle - exit.best_case;
    });
  }

  void tell_losses() {
    std::map<std::tuple<Fate, Dart, Node>, std::vector<double>> ends;
    for (const Trip& trip : trips_) {
      if (trip.fate == Fate::safe) continue;
      const Dart dart = trip.last == none<Dart> ? trip.last : setting_.part.original(trip.last);
      const Node node = dart == none<Dart> ? home_of(trip) : result_.dataset().network().head(dart);
      ends[{trip.fate, dart, node}].push_back(in_minutes(trip.end));
    }
    for (auto& [place, minutes] : ends) {
      std::ranges::sort(minutes);
      const auto [fate, dart, node] = place;
      result_.losses.push_back({fate, dart, node, std::move(minutes)});
    }
    std::ranges::stable_sort(result_.losses, std::greater{},
                             [](const Simulated::Loss& loss) { return loss.minutes.size(); });
  }

  void tell_homes() {
    std::map<Node, std::vector<double>> leaving;
    for (const Trip& trip : trips_)
      leaving[home_of(trip)].push_back(in_minutes(std::min(trip.start, trip.end)));
    for (auto& [node, minutes] : leaving) {
      std::ranges::sort(minutes);
      result_.homes.push_back({node, std::move(minutes)});
    }
  }

  const Study& study_;
  Simulated& result_;
  const Simulated::Setting& setting_;
  const planar::Simulation& run_;
  std::span<const Trip> trips_;
};

}  // namespace

std::string_view name_of(Fate fate) {
  constexpr std::array<std::string_view, 5> names{"safe", "caught", "no_route", "no_room",
                                                  "gridlocked"};
  return names.at(static_cast<std::size_t>(fate));
}

Simulated simulate(Study& study, const Drivers& drivers) {
  if (study.population.total() / one_vehicle > planar::most_simulated_vehicles) {
    fail(Fault::too_large,
         "a simulation moves at most {} vehicles. Check the population, or choose a smaller zone",
         planar::most_simulated_vehicles);
  }
  const TimedRegion region(study);
  if (region.estimates_lengths()) {
    study.warn(
        {"some edges have no length, so the vehicles that they hold are reckoned from their "
         "travel times at 50 km/h. Give them a column metres"});
  }
  const auto setting = std::make_shared<Simulated::Setting>(
      Simulated::Setting{.part = region.part(),
                         .space = region.space(),
                         .problem = region.problem_on(study.scenario.problem()),
                         .counted_sources = study.sources.size()});
  std::vector<Simulated::Outcome> runs(drivers.runs);
  double seconds = 0;
  std::atomic<bool> is_abandoned = false;
  const std::thread::id caller = std::this_thread::get_id();
  const auto poll = [&](double done) {
    if (is_abandoned) throw Cancelled();
    study.run.stop_if_asked();
    if (study.run.progress && std::this_thread::get_id() == caller)
      study.run.progress("simulating", done);
  };
  tbb::task_group simulations;
  for (std::size_t index = 0; index < runs.size(); ++index) {
    simulations.run([&, index] {
      const planar::Stopwatch stopwatch;
      const std::uint64_t seed = drivers.seed + index;
      planar::Simulation run =
          simulate(setting->problem, {drivers.informed, seed, one_minute, one_minute / 4, poll});
      runs[index] = outcome_of(counted_trips(run, setting->counted_sources), study, seed);
      if (index > 0) return;
      setting->run = std::move(run);
      seconds = stopwatch.seconds();
    });
  }
  Simulated result;
  try {
    result.best = tbb::this_task_arena::isolate([&] { return evacuate(study, &region); });
  } catch (...) {
    is_abandoned = true;
    simulations.cancel();
    try {
      simulations.wait();
    } catch (const Cancelled&) {  // The first fault is the one to tell.
    }
    throw;
  }
  simulations.wait();
  result.informed = drivers.informed;
  result.runs = std::move(runs);
  result.seconds = seconds;
  result.setting = setting;
  RunTeller(study, result).tell();
  return result;
}

}  // namespace planarflow
