#include "questions/evacuate/shadow_load.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "questions/evacuate/study.hpp"

namespace planarflow {
namespace {

using planar::Time;
using Steps = std::map<Time, Capacity>;

/// So many frames of the simulation make one step of a load, which evens out single vehicles.
constexpr std::size_t frames_per_step = 4;

/// The rate of those who enter each dart, from each time on.
std::map<Dart, Steps> loads_of(const planar::Simulation& run, Time period) {
  const Time length = run.frame * Time{frames_per_step};
  std::map<Dart, std::map<Time, std::int64_t>> entering;
  for (std::size_t frame = 0; frame < run.frames.size(); ++frame) {
    for (const auto [dart, entered, queued] : run.frames[frame]) {
      if (entered > 0)
        entering[dart][static_cast<Time>(frame / frames_per_step) * length] += entered;
    }
  }
  std::map<Dart, Steps> loads;
  for (const auto& [dart, counts] : entering) {
    for (const auto& [from, count] : counts) {
      loads[dart][from] = std::llround(std::min(1.0 * count * one_vehicle * period / length, 1e18));
      loads[dart][from + length] = 0;
    }
  }
  return loads;
}

Capacity value_at(const Steps& steps, Time time, Capacity at_first) {
  const auto next = steps.upper_bound(time);
  return next == steps.begin() ? at_first : std::prev(next)->second;
}

// Vehicles can enter a dart faster than they leave it. What its capacity does not cover in one step
// is taken off in the next.
void take_off(Dart dart, Steps load, const Steps& given, Capacity own, Time length,
              std::vector<planar::Timing::CapacityStep>& steps) {
  for (const auto& step : given) load.try_emplace(step.first, value_at(load, step.first, 0));
  double owed = 0;
  for (auto step = load.begin(); step != load.end(); ++step) {
    const auto [from, rate] = *step;
    const Capacity capacity = value_at(given, from, own);
    if (owed > 0 || rate > capacity)
      load.try_emplace(from + length, value_at(load, from + length, 0));
    const auto next = std::next(step);
    const double duration = next == load.end() ? 1 : static_cast<double>(next->first - from);
    const double wanted = static_cast<double>(rate) + owed / duration;
    const Capacity taken = std::min<Capacity>(capacity, std::llround(std::min(wanted, 1e18)));
    owed = taken < capacity ? 0 : (wanted - static_cast<double>(taken)) * duration;
    steps.push_back({dart, from, capacity - taken});
  }
}

}  // namespace

planar::TimedProblem after_shadow(planar::SimulationProblem problem, std::size_t counted) {
  planar::LimitedTerminals& terminals = problem.roads.terminals;
  if (terminals.sources.size() == counted) return problem;
  planar::SimulationProblem alone = problem;
  for (std::size_t source = 0; source < counted; ++source)
    alone.roads.terminals.sources[source].limit = 0;
  const planar::Simulation run =
      simulate(alone, {.informed = 0, .news_interval = one_minute, .frame = one_minute / 4});
  terminals.sources.resize(counted);
  problem.timing.curve_of.resize(counted);
  for (const planar::Simulation::Trip& trip : run.trips) {
    if (trip.fate != planar::Simulation::Fate::safe) continue;
    Capacity& room = terminals.sinks[index_of(trip.sink)].limit;
    room -= room == planar::unlimited ? 0 : one_vehicle;
  }

  const planar::Network& network = problem.roads.prepared.network();
  std::vector<planar::Timing::CapacityStep>& steps = problem.timing.capacity_steps;
  std::map<Dart, Steps> given;
  for (const auto [dart, from, capacity] : steps) given[dart][from] = capacity;
  for (const auto& [dart, load] : loads_of(run, problem.period)) {
    // On borrowed lanes, the load comes off the direction that lends them.
    const Dart lender = network.capacity(dart) > 0 ? dart : reverse(dart);
    if (network.capacity(lender) != planar::unlimited)
      take_off(lender, load, given[lender], network.capacity(lender),
               run.frame * Time{frames_per_step}, steps);
  }
  return problem;
}

}  // namespace planarflow
