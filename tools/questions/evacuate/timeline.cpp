#include "questions/evacuate/timeline.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "common/vocabulary.hpp"

namespace planarflow {
namespace {

/// A round length that cuts the time into at most about a hundred frames.
double frame_for(double minutes) {
  constexpr double most_frames = 100;
  for (const double length : {0.1, 0.25, 0.5, 1.0, 2.0, 5.0, 10.0, 15.0, 30.0}) {
    if (minutes <= most_frames * length) return length;
  }
  return 60 * std::ceil(minutes / most_frames / 60);
}

class Frames {
 public:
  Frames(double minutes, double convoy_minutes)
      : length(frame_for(minutes)),
        count(static_cast<std::size_t>(std::max(1.0, std::ceil(minutes / length)))),
        convoy_minutes_(convoy_minutes) {}

  /// Shares out a convoy that begins to pass at that minute.
  template <class Number>
  void add(std::vector<Number>& amounts, double start, double vehicles) const {
    amounts.resize(count);
    const double end = start + convoy_minutes_;
    for (auto frame = static_cast<std::size_t>(start / length); frame < count; ++frame) {
      const double from = std::max(start, static_cast<double>(frame) * length);
      const double until = std::min(end, static_cast<double>(frame + 1) * length);
      if (from >= end) break;
      amounts[frame] +=
          static_cast<Number>(vehicles * std::max(0.0, until - from) / convoy_minutes_);
    }
  }

  double length;
  std::size_t count;

 private:
  double convoy_minutes_;
};

std::vector<Evacuation::Moment> curve_of(std::span<const double> arriving, double frame_minutes,
                                         Vehicles at_start, Evacuation::Moment end) {
  std::vector<Evacuation::Moment> curve;
  double arrived = 0;
  for (const double vehicles : arriving) {
    const double minute = std::round(100 * frame_minutes * static_cast<double>(curve.size())) / 100;
    if (minute >= end.minute) break;
    curve.push_back(
        {minute, std::min<Vehicles>(at_start + std::llround(arrived * one_vehicle), end.safe)});
    arrived += vehicles;
  }
  curve.push_back(end);
  return curve;
}

}  // namespace

void follow_schedule(const planar::Schedule& schedule, Evacuation& evacuation) {
  const planar::Network& network = evacuation.dataset.network();
  const double step = in_minutes(schedule.step);
  const Frames frames(evacuation.times.all.at_most, step);
  std::unordered_map<Dart, Evacuation::Street> streets;
  std::vector<double> arriving(frames.count);
  Vehicles at_start = 0;
  Vehicles in_all = 0;
  for (const planar::Schedule::Convoy& convoy : schedule.convoys) {
    evacuation.sinks[index_of(convoy.sink)].vehicles += convoy.vehicles;
    in_all += convoy.vehicles;
    const auto legs = schedule.legs_of(convoy);
    if (legs.empty()) {
      at_start += convoy.vehicles;
      continue;
    }
    const double vehicles = to_real_vehicles(convoy.vehicles);
    Evacuation::Home& home = evacuation.homes[index_of(convoy.source)];
    home.safe_minute = std::max(home.safe_minute, in_minutes(convoy.arrival) + step);
    frames.add(home.leaving, in_minutes(legs.front().start), vehicles);
    frames.add(arriving, in_minutes(convoy.arrival), vehicles);
    streets[legs.back().dart].arrivals += convoy.vehicles;
    for (const auto [dart, start] : legs) {
      Evacuation::Street& street = streets[dart];
      const double minute = in_minutes(start);
      street.first_minute = street.vehicles == 0 ? minute : std::min(street.first_minute, minute);
      street.last_minute = std::max(street.last_minute, minute + step);
      street.vehicles += convoy.vehicles;
      frames.add(street.entering, minute, vehicles);
    }
  }
  for (auto& [dart, street] : streets) {
    street.dart = dart;
    street.busy_minutes = evacuation.minutes_for(street.vehicles, network.capacity(dart));
    evacuation.streets.push_back(std::move(street));
  }
  std::ranges::sort(evacuation.streets, {}, &Evacuation::Street::dart);
  evacuation.frame_minutes = frames.length;
  evacuation.curve =
      curve_of(arriving, frames.length, at_start, {evacuation.times.all.at_most, in_all});
}

double Evacuation::minutes_for(Vehicles vehicles, Capacity capacity) const {
  if (capacity == planar::unlimited) return 0;
  return 60 * static_cast<double>(vehicles) * std::pow(10, dataset.decimals) / one_vehicle /
         static_cast<double>(capacity);
}

}  // namespace planarflow
