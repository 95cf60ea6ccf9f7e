// An evacuation as drivers would make it on their own: whole vehicles in queues that spill back.
//
// This is a queue model (Gawron, International Journal of Modern Physics C 9(3), 1998). A dart lets
// its vehicles out first in, first out, no sooner than its travel time and no faster than its
// capacity. It holds only so many, and while it is full, those who want to enter block all behind
// them. Nothing here is proved: it is one course that events could take.
#pragma once

#include "planar/timed_evacuation.hpp"

namespace planar {

/// The most vehicles in one simulation.
inline constexpr std::int64_t most_simulated_vehicles = 20'000'000;

/// A timed evacuation, with what only whole vehicles need.
struct SimulationProblem : TimedProblem {
  IdVector<Dart, std::uint32_t> storage = {};  ///< The vehicles that each dart holds; at least 1.
  Capacity vehicle = 1;  ///< One whole vehicle, in the unit of the sources and the sinks.
};

/// How the drivers behave.
struct SimulationOptions {
  /// The share who choose again at each junction, by the present delays. The others keep to the
  /// route that is quickest on empty roads, until they meet a closure or a full sink.
  double informed = 0.5;
  /// It decides who is informed, who is ready when, and which fractions of a vehicle become one.
  std::uint64_t seed = 1;
  /// The informed see the next dart as it is. What they know of all beyond it is renewed after this
  /// time, or after a thirtieth of the time so far if that is longer.
  Time news_interval = 60;
  /// The shortest length of a frame. It doubles until about a hundred frames are enough.
  Time frame = 15;
  /// Called often, with the share of the vehicles that are done. It may throw.
  std::function<void(double)> progress = {};
};

/// The result of `simulate`.
struct Simulation {
  /// How a trip ends.
  enum class Fate : std::uint8_t {
    safe,
    caught,     ///< By a closing or the deadline, or closings have left it no route.
    no_route,   ///< Not even on roads that never change.
    no_room,    ///< All sinks that it can reach are full.
    gridlocked  ///< It stands in or behind a ring of full darts that wait for each other.
  };
  /// One vehicle.
  struct Trip {
    Group source{};
    Group sink = none<Group>;
    Dart last = none<Dart>;  ///< Where it ends. None if it has never left home.
    Fate fate = Fate::gridlocked;
    bool is_informed = false;
    Time ready = 0;
    Time start = never;  ///< When it enters its first dart.
    Time end = 0;
  };
  /// A dart in one frame.
  struct Traffic {
    Dart dart{};
    std::uint32_t entered = 0;  ///< During the frame.
    std::uint32_t queued = 0;   ///< At its end: those whose travel time has passed.
  };
  /// All that waits for one dart, when that was most.
  struct Queue {
    Dart bottleneck{};
    Time time = 0;
    std::uint32_t on_roads = 0;
    std::uint32_t at_home = 0;  ///< They are ready, and cannot join.
    std::vector<Dart> darts = {};
  };
  /// A ring of full darts, in each of which the first vehicle waits for the next dart.
  struct Gridlock {
    std::vector<Dart> ring;
    Time since = 0;
  };

  std::vector<Trip> trips;  ///< By source, and then by the time at which they are ready.
  Time frame = 1;
  std::vector<std::vector<Traffic>> frames;  ///< Each has the darts in use, ascending.
  std::vector<Queue> queues;                 ///< The one with most vehicles first.
  std::vector<Gridlock> gridlocks;           ///< Those that never clear.

  /// The quickest routes on empty roads: the first dart of each source, and the one after each
  /// dart. It is none at a sink, and where there is no route.
  IdVector<Group, Dart> usual_start;
  IdVector<Dart, Dart> usual_next;
  std::vector<Statistic> stats;
};

/// Drivers head for the nearest sink with room, and obey the turn rules, except that they may turn
/// back at a closure and at a full sink. The same problem and options give the same result. Throws
/// as `evacuate_in_time` does, and Fault::too_large past `most_simulated_vehicles`.
Simulation simulate(const SimulationProblem& problem, const SimulationOptions& options = {});

}  // namespace planar
