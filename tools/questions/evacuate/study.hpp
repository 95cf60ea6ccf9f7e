#pragma once

#include "core/scenario/scenario.hpp"
#include "planar/simulation.hpp"
#include "questions/evacuate/plan.hpp"
#include "questions/shared/vehicles_by_node.hpp"

namespace planarflow {

/// The library's times are in microseconds.
inline constexpr planar::Time one_second = 1'000'000;
inline constexpr planar::Time one_minute = 60 * one_second;

inline double in_minutes(planar::Time time) {
  return static_cast<double>(time) / one_minute;
}
inline planar::Time time_at(double minutes) {
  return std::llround(minutes * one_minute);
}

/// What the best case and the simulation both start from: the roads, the people and their safety.
class Study {
 public:
  /// The vehicles of one group at one home.
  struct Source {
    std::size_t home = 0;  ///< Among those of `population`.
    std::size_t group = 0;
    std::size_t zone = 0;
    Vehicles vehicles = 0;
  };

  Study(Question asked, Plan given, const EvacuationOptions& own_options, Run& own_run);
  Study(const Study&) = delete;
  Study& operator=(const Study&) = delete;

  /// Whether anything depends on the clock.
  bool is_timed() const;
  /// Adds the sources and the sinks, in their order.
  planar::Problem with_terminals(planar::Problem roads) const;
  /// A capacity counts per hour, and in the dataset's scale.
  planar::Time period() const;
  /// All problems of one question mostly have the same region, so its times are kept.
  const IdVector<Dart, planar::Time>& times_of_edges(std::span<const Edge> edges);
  void warn(const std::vector<std::string>& more);

  Run& run;
  const EvacuationOptions options;
  const Plan plan;
  const std::vector<Change> timed_changes;
  const Question question;  ///< With the other changes.
  const Scenario scenario;
  const Population population;  ///< Of all groups.
  const VehiclesByNode vehicles;

  std::vector<Selection> zone;
  std::vector<Evacuation::Sink> sinks;
  /// The places that have an order of their own, and the terminals or features of the zone for all
  /// other homes. Each has its name and its order, and no figure yet.
  std::vector<Evacuation::Part> zones;
  std::vector<Source> sources;
  std::vector<std::string> warnings;

 private:
  void select_terminals();
  void check_unit();
  /// Each terminal of the zone with its name, or each feature of its file.
  void for_each_part_of_zone(
      const std::function<void(const std::string&, const Selection&)>& take) const;
  /// For each home.
  std::vector<std::size_t> divide_into_zones();

  std::optional<std::vector<Edge>> timed_edges_;
  IdVector<Dart, planar::Time> travel_times_;
};

}  // namespace planarflow
