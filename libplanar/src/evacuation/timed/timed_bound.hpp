#pragma once

#include "evacuation/timed/escapes.hpp"

namespace planar::over_time {

/// The vehicles that an evacuation is about, and the room for them.
struct Demand {
  GroupAmounts vehicles;  ///< By source. Its departure curve gives shares of these.
  GroupAmounts leaving;   ///< How many of them count: the first to be ready.
  GroupAmounts rooms;
};

/// What the minimum cut of a time-expanded network shows, in terms that hold in any graph of the
/// problem. It lists only what a queue cuts off sooner than the closings alone would.
struct Congestion {
  /// From which time on the vehicles that become ready at a source are held up.
  std::vector<std::pair<Group, Time>> held;
  /// From which time on a vehicle at a node, or at the end of a dart, is lost.
  std::vector<std::pair<Node, Time>> lost_nodes;
  std::vector<std::pair<Dart, Time>> lost_darts;
  IdVector<Group, bool> is_full;
};

/// Upper bounds on the vehicles that can be safe before a time, which involve no rounding.
///
/// A cut over time gives each vertex a time from which it lies on the source side. An arc costs its
/// capacity from the time at its tail until that at its head, less the travel time. With constant
/// capacities that cost is convex, and the best cut comes from a minimum-cost flow
/// (lower_bound.hpp). A band of capacity that ends (timetable.hpp) costs the lesser of two convex
/// terms: that one, or the same with the band's end in place of the head's time. The congestion
/// says which of the two to take, and likewise for a band's beginning. So each band becomes an arc
/// that may start at a source or end at a sink of its own, and one minimum-cost flow places the
/// roadblocks. Whatever the choices, the cut is then priced as it is, so the bound always holds.
class TimedBound {
 public:
  struct Value {
    Capacity vehicles = 0;
    TimedCut cut;
    std::vector<DartFlow> routes = {};   ///< Of the static flow that placed the roadblocks.
    std::vector<DartFlow> escapes = {};  ///< The last routes that avoid them.
  };

  /// The congestion was seen under this timetable, among those who had to arrive before that time.
  TimedBound(const EvacuationGraph& graph, const Demand& demand, Time period, Congestion congestion,
             const Timetable& timetable, Time before);

  /// For any time, and with the vehicles so much later than under that timetable.
  Value safe_before(Time before, Time delay = 0) const;

 private:
  /// A band's arc. It runs from its own source or to its own sink if those times are set.
  struct Link {
    Arc arc{};
    Capacity rate = 0;
    std::optional<Time> begins = std::nullopt;
    std::optional<Time> ends = std::nullopt;
  };

  void choose_links(Time before);
  /// For each vertex, the time from which it is on the source side.
  IdVector<Vertex, Time> place_cut(Time before, Time delay, std::vector<DartFlow>& routes) const;

  const EvacuationGraph& graph_;
  const Demand& demand_;
  Time period_;
  Congestion congestion_;
  Timetable timetable_;
  std::vector<Link> links_;
};

}  // namespace planar::over_time
