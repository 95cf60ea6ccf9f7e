// A flow problem as a graph without rules, in which it shows where flow gets onto a road.
//
// A *segment* is a run of darts on which a route has no choice, and which one closure takes. Flow
// passes from a segment to the next by a *turn*, which has no limit. So this is the line graph of
// the network, without its dead ends and its forbidden turns. A junction of many streets is a
// segment without darts, which keeps the turns linear in its degree.
#pragma once

#include <span>
#include <vector>

#include "base/grouping.hpp"
#include "model/derived_problem.hpp"

namespace planar {

enum class Segment : std::uint32_t {};
/// The position of a candidate for closing.
enum class Road : std::uint32_t {};

struct SegmentGraph {
  enum class TurnId : std::uint32_t {};
  /// A turn, as one of its two segments sees it.
  struct Step {
    Segment other{};
    TurnId turn{};
  };

  IdRange<Segment> segments() const { return road.ids(); }
  std::size_t size() const { return road.size(); }

  Grouping<Segment, Dart> darts;  ///< Those of the derived network.
  /// None if no closure takes it. A road is left out if another closes all the routes that it does.
  IdVector<Segment, Road> road;
  /// The earliest road without which no route passes it, even one that is left out.
  IdVector<Segment, Road> earliest;
  Grouping<Segment, Step> onward;
  Grouping<Segment, Step> backward;
  std::vector<Segment> firsts;  ///< They leave a source.
  std::vector<Segment> lasts;   ///< They enter a sink.
};

/// `roads` are sets of the edges of the problem from which `plain` was derived.
SegmentGraph segment_graph(const DerivedProblem& plain,
                           std::span<const std::vector<Edge>> roads = {});

/// The road of each edge, or none. Throws Fault::bad_input for an unknown edge, or one in two
/// roads.
IdVector<Edge, Road> roads_by_edge(const Network& network,
                                   std::span<const std::vector<Edge>> roads);

}  // namespace planar
