// Flows over time: how long until everyone is safe, who is last, and who depends on a single road.
//
// Vehicles stand at their sources at time 0 and may wait anywhere. They enter a dart at no more
// than its capacity, take its travel time to pass, and are safe on reaching a sink. Time is
// continuous. Exact algorithms for that are polynomial but impractical (Hoppe and Tardos,
// Mathematics of Operations Research 25(1), 2000), so the least time is given by two bounds, each
// with a certificate. A schedule proves the upper bound, and a cut over time proves the lower one.
#pragma once

#include "planar/problem.hpp"

namespace planar {

/// A time in a unit of the caller's choice. Choose a small unit, since no time step is shorter than
/// 1.
using Time = std::int64_t;

/// The limit on the sum of all travel times, and on the duration of an evacuation.
inline constexpr Time max_time = Time{1} << 56;

/// The index of a source, or of a sink, in `Problem::terminals`.
enum class Group : std::uint32_t {};

/// A network with vehicles at its sources, and a travel time for each dart.
struct EvacuationProblem {
  /// The limit of a source is its number of vehicles, which may start at any of its nodes. The
  /// limit of a sink is the number of vehicles that it has room for. Count both in a small unit,
  /// since a time step moves only whole units. Limits on nodes are rates, like capacities.
  Problem roads;
  IdVector<Dart, Time> travel_times;
  Time period = 1;  ///< A capacity of c lets c vehicles through in this time.
};

/// A flow over time, as a list of convoys. A convoy is a group of vehicles on one route. It takes
/// the time `step` to pass any point, at an even rate.
struct Schedule {
  /// One dart of a convoy's route.
  struct Leg {
    Dart dart{};
    Time start = 0;  ///< When the convoy's first vehicle enters the dart.
  };
  /// Vehicles that leave one source together and take one route to a sink.
  struct Convoy {
    Group source{};
    Group sink{};
    Capacity vehicles = 0;
    Node end{};
    /// When its first vehicle arrives. A convoy without legs is safe from the start.
    Time arrival = 0;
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

/// The certificate of a lower bound on the time. Like a static cut, it has a source side: the
/// *held* sources and the *full* sinks. Each of its darts and nodes belongs to it only for an
/// interval of time, which is called a *roadblock*.
///
/// To be safe before the deadline, a vehicle from a held source must either end in a full sink or
/// pass a roadblock during its interval. Both have a limited capacity, which bounds how many
/// vehicles can be safe.
struct CutOverTime {
  /// A dart or a node, and the interval of time during which it is in the cut.
  struct Roadblock {
    Dart dart = none<Dart>;  ///< The dart whose entry is in the cut, or none.
    Node node = none<Node>;  ///< If there is no dart, a node with a limit.
    Time from = 0;
    Time until = 0;
  };

  IdVector<Group, bool> is_held;  ///< For each source, whether it is on the source side.
  IdVector<Group, bool> is_full;  ///< For each sink, whether it is on the source side.
  std::vector<Roadblock> roadblocks = {};
};
using Blockade = CutOverTime;  ///< Another name for `CutOverTime`.

/// Bounds on the least time in which `vehicles` vehicles can be safe, with their certificates.
struct Clearance {
  Capacity vehicles = 0;
  Time at_least = 0;
  Time at_most = 0;
  CutOverTime blockade;    ///< Proves `at_least`.
  Schedule schedule;       ///< Proves `at_most`.
  bool is_narrow = false;  ///< Whether the bounds are as close as the options ask.
};

/// A set of nodes with many vehicles for the capacity that leaves it. The ratio of the two is a
/// time that its queue needs under any schedule. All its lists are ascending.
struct Pocket {
  /// The nodes of its sources, and its other nodes unless a worse pocket has them.
  std::vector<Node> nodes;
  std::vector<Group> sources;
  std::vector<Group> sinks;
  Capacity room = 0;             ///< The vehicles that its sinks have room for.
  Capacity vehicles = 0;         ///< The vehicles of its sources, less `room`.
  Capacity vehicles_behind = 0;  ///< The vehicles of worse pockets that must leave through it too.
  std::vector<Dart> exits;
  std::vector<Node> limited_exits;  ///< Nodes whose limit is a way out.
  Capacity capacity = 0;            ///< The total capacity of its ways out.
};

/// The result of `evacuate`.
struct Evacuation {
  /// Those of the `EvacuationOptions` that give its claims their meaning.
  struct Request {
    int percent = 90;
    Time gap = 0;
    double relative_gap = 0.02;
  };

  PreparedNetwork prepared = PreparedNetwork();  ///< With the capacities that contraflow gives.
  IdVector<Group, bool> has_route;               ///< For each source, whether it reaches a sink.
  CutOverTime stranding;  ///< Proves that no more than `all.vehicles` are ever safe.
  Clearance all;          ///< The time for all vehicles that have a route and room.
  Clearance most;         ///< The time for `EvacuationOptions::percent` of them.

  /// The first has the greatest ratio of vehicles to capacity, and each next one the greatest for
  /// the remaining vehicles. Only the vehicles that `all` brings to safety count.
  std::vector<Pocket> pockets;
  std::vector<Statistic> stats;
  Request request = {};
};

/// What is known while `evacuate` runs.
struct EvacuationProgress {
  /// Unless some are caught, the bounds only move towards each other. The upper one has not been
  /// checked yet, and is `max_time` while there is none.
  struct Bounds {
    Time at_least = 0;
    Time at_most = max_time;
  };

  Bounds all;
  Bounds most;
  double scheduled = 0;  ///< The share of the vehicles that the present attempt has made safe.
  bool is_about_spare =
      false;  ///< The times are known, and the pockets and the spare time are next.
};

/// What `evacuate` computes, how closely, and with how much memory.
struct EvacuationOptions {
  /// The share of the vehicles that `Evacuation::most` is about.
  int percent = 90;
  /// The greatest number of pockets to find.
  std::size_t pockets = 10;

  /// The search stops once the bounds differ by at most `gap`, or by `relative_gap` times the upper
  /// one.
  Time gap = 0;
  double relative_gap = 0.02;

  /// The most bytes that one time-expanded network may take, except that it always gets 16 time
  /// steps.
  ///
  /// This also limits the running time. Once a clearance has a schedule, and its searches have
  /// visited more than `memory / 4` vertices of time-expanded networks, no further network is tried
  /// for it.
  std::size_t memory = std::size_t{1} << 30;

  /// Called often. An exception that it throws ends the search.
  std::function<void(const EvacuationProgress&)> progress = {};
};

/// Bounds the time of the evacuation, and finds its pockets. Returns only a result that passed
/// `find_violation`. Throws Fault::bad_input for an unknown node, a negative number or a source
/// without a limit, and Fault::too_large past `max_time` or if the budget allows no schedule at
/// all.
Evacuation evacuate(const EvacuationProblem& problem, const EvacuationOptions& options = {});

/// Checks the result on the problem's own network and rules, in exact arithmetic and with none of
/// the code that found it. Returns the first fault. A pocket is checked to be what it says and no
/// worse than the one before it, but not to be the worst that there is.
std::optional<std::string> find_violation(const EvacuationProblem& problem,
                                          const Evacuation& evacuation);

/// Sources that reach a sink, but only over one edge.
struct OneExitArea {
  /// The last of the darts that all of them must take. Turn rules may leave some of them the choice
  /// of its reverse, but of no route without its edge.
  Dart exit{};
  std::vector<Group> sources;
};

/// The result of `one_exit_areas`.
struct OneExitAreas {
  IdVector<Group, bool> has_route;  ///< For each source, whether it reaches a sink.
  std::vector<OneExitArea> areas;   ///< Sorted by their exits.
};

/// Finds the sources that depend on a single edge, from dominators in O(m log n). Under turn rules
/// it adds a local search for each edge. It ignores all limits, except that a node with the limit 0
/// is closed.
OneExitAreas one_exit_areas(const Problem& problem);

}  // namespace planar
