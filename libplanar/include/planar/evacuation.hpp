// Flows over time: how long until everyone is safe, who is last, and who hangs on a single road.
//
// Vehicles stand at their sources at time 0 and may wait anywhere. They enter a dart at no more
// than its capacity, take its travel time to pass, and are safe on reaching a sink. Time is
// continuous. Exact algorithms for that are polynomial but impractical (Hoppe and Tardos,
// Mathematics of Operations Research 25(1), 2000), so the least time is enclosed: a schedule proves
// that it is enough, and a blockade that less is not.
#pragma once

#include "planar/problem.hpp"

namespace planar {

/// In a unit of the caller's choice. It should be fine, as no step is shorter than 1.
using Time = std::int64_t;

/// Of all travel times together, and of an evacuation.
inline constexpr Time max_time = Time{1} << 56;

/// A position among a problem's sources, or among its sinks.
enum class Group : std::uint32_t {};

struct EvacuationProblem {
  /// The limit of a source is its vehicles, which start at any of its nodes, and that of a sink is
  /// its room. Count both in a small unit, as a step moves whole ones. Node limits are rates.
  Problem roads;
  IdVector<Dart, Time> travel_times;
  Time period = 1;  ///< A capacity of c lets c vehicles through in this time.
};

/// Convoys, each of which takes `step` to pass any point, at an even rate.
struct Schedule {
  struct Leg {
    Dart dart{};
    Time start = 0;  ///< When the convoy begins to enter it, and so to pass its tail.
  };
  struct Convoy {
    Group source{};
    Group sink{};
    Capacity vehicles = 0;
    Node end{};
    Time arrival = 0;  ///< Of its first vehicle. Without legs, all are safe from the start.
    std::size_t first_leg = 0;
    std::size_t leg_count = 0;
  };

  Time step = 1;
  std::vector<Convoy> convoys;
  std::vector<Leg> legs;

  std::span<const Leg> legs_of(const Convoy& convoy) const {
    return std::span(legs).subspan(convoy.first_leg, convoy.leg_count);
  }
};

/// A cut over time. To reach a sink before a deadline, a vehicle of the held sources must use the
/// room of a full sink or pass a roadblock while it stands. That bounds how many can be safe.
struct CutOverTime {
  struct Roadblock {
    Dart dart = none<Dart>;  ///< It stands at the entry of a dart,
    Node node = none<Node>;  ///< or else at a node with a limit.
    Time from = 0;
    Time until = 0;
  };

  IdVector<Group, bool> is_held;  ///< By source.
  IdVector<Group, bool> is_full;  ///< By sink.
  std::vector<Roadblock> roadblocks = {};
};
using Blockade = CutOverTime;  ///< Another name for `CutOverTime`.

/// The least time in which this many vehicles can be safe.
struct Clearance {
  Capacity vehicles = 0;
  Time at_least = 0;
  Time at_most = 0;
  CutOverTime blockade;    ///< It proves `at_least`.
  Schedule schedule;       ///< It proves `at_most`.
  bool is_narrow = false;  ///< Whether the two are as close as the options ask.
};

/// Nodes from which many vehicles must leave, for their ways out.
struct Pocket {
  /// Those of its sources, and its others unless a worse pocket has them. All lists are ascending.
  std::vector<Node> nodes;
  std::vector<Group> sources;
  std::vector<Group> sinks;
  Capacity room = 0;             ///< Of those.
  Capacity vehicles = 0;         ///< Of its sources, less that room.
  Capacity vehicles_behind = 0;  ///< Those of worse pockets that have no other way out either.
  std::vector<Dart> exits;
  std::vector<Node> limited_exits;  ///< Nodes whose limit is a way out.
  Capacity capacity = 0;            ///< Of all its ways out.
};

struct Evacuation {
  PreparedNetwork prepared = PreparedNetwork();  ///< With the capacities that contraflow gives.
  IdVector<Group, bool> has_route;               ///< By source.
  CutOverTime stranding;  ///< It proves that no more than `all.vehicles` are ever safe.
  Clearance all;          ///< Of as many as have a route and room.
  Clearance most;         ///< Of `EvacuationOptions::percent` of those.

  /// The first has the greatest ratio of vehicles to capacity, and each next one the greatest for
  /// the remaining vehicles. Only those that `all` brings to safety count.
  std::vector<Pocket> pockets;
  std::vector<Statistic> stats;
};

struct EvacuationProgress {
  /// They only close. The upper one is not checked yet, and is `max_time` while there is none.
  struct Bounds {
    Time at_least = 0;
    Time at_most = max_time;
  };

  Bounds all;
  Bounds most;
  double scheduled = 0;  ///< The share of the vehicles that the present attempt has made safe.
};

struct EvacuationOptions {
  int percent = 90;
  std::size_t pockets = 10;

  /// Bounds are narrow once they differ by at most `gap`, or by this share of the upper one.
  Time gap = 0;
  double relative_gap = 0.02;

  /// The budget. One expansion in time takes at most so many bytes, or else has 16 steps. A
  /// clearance that has a schedule starts no further one after visiting a quarter as many cells.
  std::size_t memory = std::size_t{1} << 30;

  /// Called often. What it throws ends the search.
  std::function<void(const EvacuationProgress&)> progress = {};
};

/// Returns only a result that passed `find_violation`. Throws Fault::bad_input for an unknown node,
/// a negative number or a source without a limit, and Fault::too_large past `max_time` or if the
/// budget allows no schedule at all.
Evacuation evacuate(const EvacuationProblem& problem, const EvacuationOptions& options = {});

/// Checks the schedules and the blockades on the problem's own network and rules, in exact
/// arithmetic and with none of the code that found them. Returns the first fault.
std::optional<std::string> find_violation(const EvacuationProblem& problem,
                                          const Evacuation& evacuation);

/// Sources that reach a sink, but only through one dart.
struct OneExitArea {
  Dart exit{};  ///< Of the darts that they all need, the last.
  std::vector<Group> sources;
};

struct OneExitAreas {
  IdVector<Group, bool> has_route;  ///< By source.
  std::vector<OneExitArea> areas;   ///< By their exits.
};

/// From dominators, in O(m log n). Of limits it asks only whether a node's is 0.
OneExitAreas one_exit_areas(const Problem& problem);

}  // namespace planar
