#pragma once

#include "planar/simulation.hpp"

namespace planar::simulation {

/// The index of a trip.
enum class Car : std::uint32_t {};
/// A queue of vehicles. The darts come first, under their own numbers, and then the sources.
enum class Lane : std::uint32_t {};

inline Lane lane_of(Dart dart) {
  return Lane{index_of(dart)};
}

/// Where each vehicle stands. All lists are linked through their members, so nothing is allocated
/// while vehicles move.
struct Lanes {
  struct LaneState {
    Car first = none<Car>;
    Car last = none<Car>;
    std::uint32_t count = 0;
    std::uint32_t storage = UINT32_MAX;
    std::uint32_t entered = 0;  ///< Since the last frame.

    Dart blocked_by = none<Dart>;     ///< The full dart for which its first vehicle waits.
    Dart last_blocker = none<Dart>;   ///< The last that did so.
    Lane first_waiting = none<Lane>;  ///< Those that wait for this dart, in their order.
    Lane next_waiting = none<Lane>;

    Time due = never;  ///< When its first vehicle next tries to leave. Other events are stale.
    /// Those of its first and its last vehicle, so that looking at a lane reads no vehicle.
    Time first_may_leave = 0;
    Time last_may_leave = 0;
  };
  struct CarState {
    Car behind = none<Car>;
    bool is_informed = false;
    bool was_turned_away = false;  ///< It has met a closure or a full sink, and then knows of all.
    Time may_leave = 0;
  };

  bool is_dart(Lane lane) const { return index_of(lane) < dart_count; }
  bool is_full(Dart dart) const {
    return lanes[lane_of(dart)].count >= lanes[lane_of(dart)].storage;
  }
  Lane home_of(Group source) const { return Lane{dart_count + index_of(source)}; }
  Group source_at(Lane home) const { return Group{index_of(home) - dart_count}; }

  void append(Lane lane, Car car) {
    LaneState& state = lanes[lane];
    if (state.count == 0) state.first_may_leave = cars[car].may_leave;
    state.last_may_leave = cars[car].may_leave;
    (state.count++ == 0 ? state.first : cars[state.last].behind) = car;
    state.last = car;
    cars[car].behind = none<Car>;
  }
  Car remove_first(Lane lane) {
    LaneState& state = lanes[lane];
    const Car car = std::exchange(state.first, cars[state.first].behind);
    if (--state.count > 0) state.first_may_leave = cars[state.first].may_leave;
    return car;
  }

  /// A free place goes to the lane that has waited longest, so lanes that merge take turns.
  void block(Lane lane, Dart by) {
    Lane* end = &lanes[lane_of(by)].first_waiting;
    while (*end != none<Lane>) end = &lanes[*end].next_waiting;
    *end = lane;
    lanes[lane].blocked_by = lanes[lane].last_blocker = by;
  }
  void unblock(Lane lane) {
    const Dart by = std::exchange(lanes[lane].blocked_by, none<Dart>);
    if (by == none<Dart>) return;
    Lane* link = &lanes[lane_of(by)].first_waiting;
    while (*link != lane) link = &lanes[*link].next_waiting;
    *link = std::exchange(lanes[lane].next_waiting, none<Lane>);
  }

  std::uint32_t dart_count = 0;
  IdVector<Lane, LaneState> lanes;
  IdVector<Car, CarState> cars;
};

}  // namespace planar::simulation
