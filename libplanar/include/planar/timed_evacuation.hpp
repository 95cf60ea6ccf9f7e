// An evacuation in which vehicles become ready over time, and roads close or narrow.
//
// It answers three things: how many can get out, how long those need, and how much later all could
// become ready with nobody caught. Each answer is two bounds. A flow over time proves what can be
// done, and a cut over time proves what cannot.
//
// Unlike in evacuation.hpp, it can pay to wait on the way: beyond a bridge that is about to close.
#pragma once

#include "planar/evacuation.hpp"

namespace planar {

/// Later than any other time.
inline constexpr Time never = INT64_MAX;
/// The limit on the size of each time in a `Timing`, before or after time 0.
inline constexpr Time max_timing = max_time / 8;

/// The share of a source's vehicles that is ready to leave, over time.
struct DepartureCurve {
  /// Shares count in parts of this.
  static constexpr std::int64_t everyone = 1'000'000'000;

  /// A corner of the curve.
  struct Point {
    Time time = 0;
    std::int64_t share = 0;
  };
  /// What to do with a part of a unit.
  enum class Rounded { down, up };

  /// Nobody is ready before the first point, and the curve is linear between points. Neither their
  /// times nor their shares may fall, no time is negative, and the last share is `everyone`.
  std::vector<Point> points = {{0, everyone}};

  /// How many of so many vehicles are ready strictly before that time.
  Capacity ready_before(Time time, Capacity vehicles, Rounded rounded) const;
  /// The last time before which no more than that share is ready. `never` for `everyone`.
  Time time_beyond(std::int64_t share) const;
};

/// All that depends on the clock.
struct Timing {
  /// Nobody is on the edge after that time.
  struct Closing {
    Edge edge{};
    Time time = 0;
  };
  /// The capacity for those who enter the dart from that time on. The dart's own capacity is still
  /// a limit. Of two steps at one time, the later in the list counts.
  struct CapacityStep {
    Dart dart{};
    Time from = 0;  ///< `-max_timing` stands for all time before, and needs a capacity.
    Capacity capacity = 0;
  };

  std::vector<DepartureCurve> curves = {{}};
  IdVector<Group, std::uint32_t> curve_of = {};  ///< By source. If empty, all have the first.
  std::vector<Closing> closings = {};
  std::vector<CapacityStep> capacity_steps = {};
  Time deadline = never;  ///< Only those who arrive by then are safe.

  /// The curve of a source.
  const DepartureCurve& curve(Group source) const {
    return curves[curve_of.empty() ? 0 : curve_of[source]];
  }
};

/// An evacuation with its timing.
struct TimedProblem : EvacuationProblem {
  Timing timing = {};
};

/// A flow over time, as the vehicles that pass between *stands* in each time step.
///
/// A list of convoys would need one for each home and step, as no home has its vehicles ready at
/// once. Here vehicles lose their identity where they meet, so the size is that of the streets used
/// times the steps. A node has several stands where turn rules keep its traffic apart.
struct FlowOverTime {
  /// The index of a stand.
  enum class StandId : std::uint32_t {};

  /// Where vehicles wait: at a node, or at home.
  struct Stand {
    Node node = none<Node>;      ///< None at home.
    Group source = none<Group>;  ///< Whose home it is.
    Time start = 0;              ///< When its time step 0 begins.
    bool is_past_limit = false;  ///< Those who come here count towards the node's limit.
  };
  /// Vehicles that leave a stand for another or for safety, evenly during each of its steps.
  struct Stream {
    StandId from{};
    /// If this and `sink` are none, they are out of danger: from the end of the dart, roads that
    /// never close lead to a sink without a limit. Only the flow of a `Spare` may end so.
    StandId to = none<StandId>;
    Group sink = none<Group>;
    Dart dart = none<Dart>;  ///< None if they stay at their node.
    Node end{};
    std::uint32_t first_step = 0;
    std::uint32_t step_count = 0;
    std::size_t first_amount = 0;
  };

  Time step = 1;
  IdVector<StandId, Stand> stands;
  std::vector<Stream> streams;
  std::vector<Capacity> amounts;

  /// The vehicles of each step, from the stream's first on.
  std::span<const Capacity> amounts_of(const Stream& stream) const {
    return std::span(amounts).subspan(stream.first_amount, stream.step_count);
  }
  /// When the stream's first step begins.
  Time start_of(const Stream& stream) const {
    return stands[stream.from].start + stream.first_step * step;
  }
};

/// A cut over time that needs no list of held sources. Each source counts with the vehicles that
/// are ready while a route still avoids all roadblocks, closings and full sinks.
struct TimedCut {
  IdVector<Group, bool> is_full;  ///< For each sink.
  std::vector<CutOverTime::Roadblock> roadblocks = {};
};

/// The result of `evacuate` under a timing.
struct TimedEvacuation {
  /// Bounds on the most vehicles that can be safe.
  struct Safe {
    Capacity at_least = 0;  ///< Proved by the flow of `all`.
    Capacity at_most = 0;   ///< Proved by `cut`, or by `stranding` if it equals `placed`.
    TimedCut cut;
    bool is_narrow = false;
  };
  /// Bounds on the least time in which so many of the `rescued` can be safe.
  struct Duration {
    Capacity vehicles = 0;
    Time at_least = 0;
    Time at_most = 0;
    TimedCut cut;
    std::shared_ptr<const FlowOverTime> flow;
    bool is_narrow = false;
  };
  /// Bounds on the most by which all vehicles could become ready later, with all the `placed` safe.
  /// Its flow and cut keep the times of the curves, and have all other times earlier by the bound.
  struct Spare {
    bool is_unlimited = false;  ///< Any delay will do. The bounds then have no meaning.
    Time at_least = 0;
    Time at_most = 0;
    FlowOverTime flow;
    TimedCut cut;
    bool is_narrow = false;
  };

  PreparedNetwork prepared = PreparedNetwork();  ///< With the capacities that contraflow gives.

  /// These three are as in `Evacuation`, on roads that never change.
  IdVector<Group, bool> has_route;
  Capacity placed = 0;  ///< The vehicles that have a route and room.
  CutOverTime stranding;

  /// By source, until when a vehicle could still get out on empty roads, or `never`. It is there to
  /// explain the result, and is not checked.
  IdVector<Group, Time> last_chance;

  Safe safe;
  /// By source, the vehicles that the times are about, which are the first to be ready. If all the
  /// `placed` get out, these are all vehicles. Otherwise they are those of the flow of `all`.
  IdVector<Group, Capacity> rescued;
  Duration all;
  Duration most;
  Spare spare;

  std::vector<Pocket> pockets;  ///< Of those who get out, on roads that never change.
  std::vector<Statistic> stats;
  Evacuation::Request request = {};
  Capacity vehicle_gap = 0;  ///< That of the options.
};

/// `EvacuationOptions`, and how closely to count the vehicles.
struct TimedOptions : EvacuationOptions {
  /// The bounds on `safe` may differ by this, or by `relative_gap` times the upper one.
  Capacity vehicle_gap = 0;
};

/// Returns only a result that passed `find_violation`. Throws as the other `evacuate` does, and
/// Fault::bad_input for a malformed timing.
TimedEvacuation evacuate_in_time(const TimedProblem& problem, const TimedOptions& options = {});

/// Checks the result on the problem's own network, rules and timing, in exact arithmetic and with
/// none of the code that found it. Returns the first fault.
std::optional<std::string> find_violation(const TimedProblem& problem,
                                          const TimedEvacuation& evacuation);

}  // namespace planar
