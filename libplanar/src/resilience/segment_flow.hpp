// A flow on segments that follows its problem through many changes, and may spare each road.
//
// A road's *load* is all the flow that gets onto it, from another road or from a source. Closing
// the road takes at most that from the value, however often a cut crosses it. With a limit on each
// load the problem is no longer one of plain flow, so the search for a path only makes sure of
// keeping them: a path that gets onto a full road is *in debt*, and may leave that road only by
// taking back a turn onto it. Without such limits the flow is a maximum one.
//
// A change is met by taking back whole routes until all fits, and then adding paths again. The
// search heads for the sinks by their residual distances, which are measured anew whenever it has
// wasted as much work as that takes.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "resilience/segment_graph.hpp"

namespace planar {

/// What a flow must keep to.
struct SegmentLimits {
  IdVector<Segment, Capacity> capacity;  ///< Every route must pass a finite one.
  IdVector<Road, Capacity> load = {};
  std::vector<Segment> firsts;  ///< Where flow may start.
  std::vector<Segment> lasts;
};

/// Segments without which no route is left.
struct SegmentCut {
  std::vector<Segment> crossing;        ///< Ascending.
  std::vector<Capacity> net_flow;       ///< On each of them, less what turns back from its end.
  IdVector<Segment, bool> ends_before;  ///< Whether its end is on the side of the sources.
};

class SegmentFlow {
 public:
  /// The graph must outlive this. `poll` is called now and then, and may throw.
  SegmentFlow(const SegmentGraph& graph, std::size_t road_count, std::function<void()> poll);

  /// Makes the flow fit, and adds paths until its value is `enough`.
  /// Returns false if it finds no further path.
  bool raise_to(Capacity enough, const SegmentLimits& limits);
  /// Once after that has failed. Only full roads can make it wider than the flow.
  SegmentCut cut();
  /// Before that, and where no road has a limit: the minimum cut nearest the sources. Ascending.
  std::vector<Segment> first_full_segments() const;

  Capacity value() const { return value_; }
  Capacity on(Segment segment) const { return states_[segment].flow; }
  /// Counted afresh from the flow on the turns.
  IdVector<Road, Capacity> count_loads() const;

 private:
  /// Four times a segment, plus 2 at its end, plus 1 if the path is not in debt there.
  enum class Place : std::uint32_t {};

  struct State {
    Capacity flow = 0;
    Capacity capacity = 0;
    std::uint32_t distance = 0;  ///< To a sink, in segments.
    /// For its start and its end: twice the last search that came there, plus 1 if without debt.
    std::array<std::uint32_t, 2> visits{};
    bool is_last = false;
  };
  /// What starts at a segment and what ends there.
  struct Ends {
    Capacity started = 0;
    Capacity ended = 0;
  };
  /// By how much a unit along a path changes one amount, which must stay within its limits.
  struct Use {
    Capacity* amount;
    int times;
    Segment at = none<Segment>;
    Capacity most = unlimited;
    Capacity before = 0;
  };

  void fit(const SegmentLimits& limits);
  void withdraw(Segment through, Capacity most);
  template <class Reach>
  void for_each_before(Segment segment, std::uint32_t end, Reach reach) const;
  template <class MayEnter>
  void search_from_sinks(MayEnter may_enter);
  void measure_distances();
  Place find_path();
  void visit(Place place, Place from);
  void step_from(Place place);
  void list_uses(Place last);
  void list_use_of_turn(Segment from, Segment onto, int times);
  void list_use_of_road(Segment at, int times);
  /// Returns a use for which not even one unit fits, if there is one.
  std::optional<Use> send(Capacity most);
  void give_up(const Use& use);

  bool is_full(Road road) const {
    return road != none<Road> && most_loads_[road] - loads_[road] < least_;
  }

  const SegmentGraph& graph_;
  std::function<void()> poll_;
  IdVector<Segment, State> states_;
  IdVector<Segment, Ends> ends_;
  IdVector<SegmentGraph::TurnId, Capacity> on_turns_;
  IdVector<Road, Capacity> loads_;
  IdVector<Road, Capacity> most_loads_;
  std::vector<Segment> firsts_;
  std::vector<Segment> lasts_;
  Capacity value_ = 0;
  Capacity least_ = 1;  // Less room than this counts as none.

  // The places that wait are a stack for each distance, linked by `below_`.
  IdVector<Place, Place> came_from_;
  IdVector<Place, Place> below_;
  std::vector<Place> tops_;
  std::uint32_t nearest_ = 0;
  std::uint32_t search_ = 0;
  std::size_t work_ = 0;  // Since the distances were measured.

  std::vector<std::uint32_t> queue_;  // Twice a segment, plus 1 at its end.
  std::vector<Segment> route_;
  IdVector<Segment, bool> is_on_route_;
  std::vector<Use> uses_;
};

}  // namespace planar
