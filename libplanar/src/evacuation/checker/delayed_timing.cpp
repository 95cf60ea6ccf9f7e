#include "evacuation/checker/timed_checks.hpp"

namespace planar::evacuation_checks {

DelayedTiming::DelayedTiming(const TimedProblem& problem, const Resources& resources, Time delay)
    : network_(problem.roads.prepared.network()),
      resources_(resources),
      deadline_(problem.timing.deadline == never ? never : problem.timing.deadline - delay),
      closings_(network_.edge_count(), never),
      steps_(problem.timing.capacity_steps.empty() ? 0 : network_.dart_count()) {
  for (const auto [edge, time] : problem.timing.closings)
    closings_[edge] = std::min(closings_[edge], time - delay);
  for (const auto [dart, from, capacity] : problem.timing.capacity_steps) {
    steps_[dart][from == -max_timing ? LastChances::lost : from - delay] =
        std::min(capacity, network_.capacity(dart));
  }
}

std::vector<Dart> DelayedTiming::darts_of(Resources::Resource resource) const {
  if (steps_.empty() || resource >= network_.dart_count()) return {};
  const Dart dart = id_at<Dart>(resource);
  if (resources_.of(reverse(dart)) == resource) return {dart, reverse(dart)};
  return {dart};
}

Capacity DelayedTiming::rate(Resources::Resource resource, Time time) const {
  const std::vector<Dart> darts = darts_of(resource);
  if (darts.empty()) return resources_.rate(resource);
  WideCapacity total = 0;
  for (const Dart dart : darts) {
    const auto next = steps_[dart].upper_bound(time);
    total += next == steps_[dart].begin() ? network_.capacity(dart) : std::prev(next)->second;
  }
  return static_cast<Capacity>(std::min<WideCapacity>(total, unlimited));
}

std::vector<Time> DelayedTiming::changes(Resources::Resource resource) const {
  std::vector<Time> times;
  for (const Dart dart : darts_of(resource)) {
    for (const auto& step : steps_[dart]) times.push_back(step.first);
  }
  std::ranges::sort(times);
  return times;
}

Time DelayedTiming::drying_up(Dart dart) const {
  const Resources::Resource resource = resources_.of(dart);
  if (resources_.rate(resource) == 0) return LastChances::lost;
  Time since = never;
  for (const Time time : changes(resource))
    since = rate(resource, time) > 0 ? never : std::min(since, time);
  return since;
}

}  // namespace planar::evacuation_checks
