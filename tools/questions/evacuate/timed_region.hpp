#pragma once

#include "planarflow/timing.hpp"
#include "questions/evacuate/study.hpp"
#include "subnetwork.hpp"

namespace planarflow {

/// A standing vehicle with its gap.
inline constexpr double metres_per_vehicle = 7.5;

/// The part of the network that a study's vehicles can reach, with all that depends on the clock
/// there. The problems that it makes are in the ids of `part`.
class TimedRegion {
 public:
  /// Reads the hazard, and gives the study its warnings.
  explicit TimedRegion(Study& study);

  const planar::Subnetwork& part() const { return *part_; }
  const Timing& timing() const { return timing_; }
  /// Lengths are known or estimated, and lanes are those before a contraflow.
  const RoadSpace& space() const { return space_; }

  /// `roads` are the study's with any capacities, and without terminals. The study's sources come
  /// first, and then those who leave unasked.
  planar::SimulationProblem problem_on(const planar::Problem& roads) const;

  /// Whether a dart's length had to be estimated from its travel time.
  bool estimates_lengths() const { return estimates_lengths_; }

 private:
  planar::Problem with_all_sources(planar::Problem roads) const;
  void add_departures();
  void add_changes();
  void add_hazard();
  void measure_roads();

  Study& study_;
  std::vector<Node> nodes_;
  std::optional<planar::Subnetwork> part_;
  IdVector<Dart, planar::Time> travel_times_;
  planar::Timing clockwork_;
  Timing timing_;
  RoadSpace space_;
  bool estimates_lengths_ = false;
};

}  // namespace planarflow
