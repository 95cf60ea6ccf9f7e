// One call of the library for a study, with or without a timing.
#pragma once

#include <variant>

#include "questions/evacuate/timeline.hpp"

namespace planarflow {

/// A verified evacuation on some roads, in the ids of the whole network.
class BestCase {
 public:
  /// `roads` are the study's with any capacities, and without terminals. `region` is null if
  /// nothing depends on the clock. `label` begins its reports of progress.
  BestCase(Study& study, const TimedRegion* region, const planar::Problem& roads, int pockets,
           std::string_view label);

  /// The darts of the cut over time that proves the lower bound, by what passes them meanwhile.
  std::vector<Dart> blocked_darts() const;
  /// Adds its schedule to the evacuation, which must have its times, homes and sinks.
  std::vector<SourceOutcome> follow(Evacuation& evacuation) const;
  /// Of the restrictions over a via way that its schedule may break.
  std::vector<std::string> via_way_warnings(const Evacuation& evacuation) const;

  ClearanceTimes times;
  planar::PreparedNetwork prepared;  ///< With the capacities that contraflow gives.
  IdVector<planar::Group, bool> has_route;
  /// Empty without a timing, and otherwise as `TimedEvacuation::last_chance`.
  IdVector<planar::Group, planar::Time> last_chance;
  Vehicles placed = 0;  ///< Those with a route and room.
  std::vector<planar::Pocket> pockets;
  std::vector<planar::Statistic> stats;

 private:
  struct Timed {
    planar::TimedProblem problem;
    planar::TimedEvacuation solved;
  };

  void solve_at_once(const planar::Problem& roads, const planar::EvacuationOptions& options);
  void solve_in_time(const planar::Problem& roads, const planar::EvacuationOptions& options);

  Study& study_;
  const TimedRegion* region_;
  std::variant<planar::Evacuation, Timed> solution_;
};

}  // namespace planarflow
