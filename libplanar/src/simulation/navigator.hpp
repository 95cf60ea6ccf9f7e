#pragma once

#include "simulation/lanes.hpp"
#include "simulation/road_map.hpp"

namespace planar::simulation {

/// Chooses each driver's next dart.
///
/// All head for the nearest safety, so one tree of quickest routes serves all who know the same.
/// There are three: for empty roads at the start, for empty roads with the closures and full sinks
/// so far, and for the present delays.
class Navigator {
 public:
  /// `headways` has the time between two vehicles that leave each dart.
  Navigator(const SimulationProblem& problem, const RoadMap& map, const Lanes& traffic,
            const IdVector<Dart, Time>& headways);

  /// On empty roads. A source without a route has `never`.
  const IdVector<Group, Time>& drives() const { return drives_; }
  Dart usual_next(Lane lane) const { return usual_next_[lane]; }

  /// For the first vehicle of the lane, which has not reached a sink with room. None if it knows no
  /// route.
  Dart choose(Lane lane, Lanes::CarState& driver, Time now);
  /// Whether a driver without a route would have one if sinks had room.
  bool lacks_only_room(Lane lane);
  /// Tells the informed of the present delays.
  void broadcast(Time now);

  std::int64_t searches() const { return searches_; }

 private:
  /// A guide, and how many changes the map had had when it was made.
  struct Knowledge {
    RoadMap::Guide after;
    std::uint64_t changes = 0;
    std::uint64_t choices = 0;
  };

  /// The next dart with the least time to safety, and that time.
  template <class TimeOn>
  std::pair<Dart, Time> best(Lane lane, const RoadMap::Guide& after, TimeOn time_on) const;
  Time delay_on(Dart dart, Time now) const;
  void renew(Knowledge& knowledge, const IdVector<Dart, Time>& times, RoadMap::Rooms rooms);
  bool is_due(const Knowledge& knowledge) const;

  const IdVector<Dart, Time>& travel_times_;
  const RoadMap& map_;
  const Lanes& traffic_;
  const IdVector<Dart, Time>& headways_;
  Time longest_wait_;  // So that no route's delays overflow.
  IdVector<Lane, Dart> usual_next_;
  IdVector<Group, Time> drives_;
  Knowledge open_roads_;
  Knowledge present_;
  Knowledge any_sink_;
  std::uint64_t choices_ = 0;
  std::int64_t searches_ = 0;
};

}  // namespace planar::simulation
