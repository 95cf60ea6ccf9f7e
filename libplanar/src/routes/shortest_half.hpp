// The shortest way to fill a minimum cut from one side.
//
// Every maximum flow fills the cut, and no route crosses it twice. So a flow of least length is two
// that do not meet: one from the sources to the cut, and one from the cut to the sinks. The second
// is the first with all darts turned round, and this file speaks as if for the first.
//
// The method is successive shortest paths (Edmonds and Karp, JACM 19(2), 1972). The tail of each
// dart of the cut starts with a *deficit*, and the sources, as one vertex, with all the *excess*.
// Flow along a dart costs its length, and taking flow back earns it. A *potential* at each vertex
// keeps all reduced costs from being negative, which proves the flow the shortest. The potentials
// start as the distances from the sources. A search backwards from one deficit then walks straight
// to them, and strays only as far as full darts force it to. The potentials fall behind as darts
// fill up, so they are made distances again whenever the searches have cost as much as that does.
// Wide darts of the cut are filled first, which leaves far less flow to be moved aside later.
//
// At first flow may make any turn. A node where it may have made a forbidden one is then split into
// *ports*, one for each dart, which only the allowed turns join. The ports inherit the potential,
// and the flow through the node becomes their excess and deficit, so the same searches mend it.
#pragma once

#include <functional>
#include <map>

#include "base/sparse_map.hpp"
#include "flow/terminal_roles.hpp"
#include "structures/radix_queue.hpp"

namespace planar {

/// An edge's length, which is asked for at most once. Each cycle must have a positive length.
using LengthOf = std::function<std::uint32_t(Edge)>;

/// It reads only the part of the network that its searches reach.
class ShortestHalf {
 public:
  /// All arguments must outlive it.
  ShortestHalf(const Network& network, const TurnRules& rules, const TerminalRoles& terminals,
               Role side, const LengthOf& length_of);

  /// Appends the flow on this side of a minimum cut, without that on the cut itself. Calls
  /// `progress` with the share of the cut that is filled.
  void fill(std::span<const Dart> cut, std::vector<DartFlow>& flow,
            const std::function<void(double)>& progress);

 private:
  /// A node that is not split, or after all nodes the start and the end of each dart.
  enum class Vertex : std::uint32_t {};

  /// A residual arc: a dart, or the turn from it onto another, with or against the flow.
  struct Step {
    Dart dart;
    Dart onto;
    bool adds_flow;
  };
  struct Label {
    Capacity potential;
    Capacity distance;  ///< Plus 1, and 0 outside the present search.
    Capacity excess;
    Vertex next;  ///< On the way to the deficit.
    Step step;
    std::span<const Dart> ways_out;  ///< Of a node, once it has been scanned.
  };
  /// A dart as this half sees it.
  struct Track {
    Capacity flow;  ///< What can be taken back, which on the cut is none.
    Capacity room;  ///< What more it can take.
    Vertex start;
    Vertex end;
    std::uint32_t length;
    bool is_known;
    bool is_listed;
  };

  /// Between the network's darts and those of this half, in either direction.
  Dart oriented(Dart dart) const { return side_ == Role::source ? dart : reverse(dart); }
  bool allows(Dart from, Dart onto) const;
  std::span<const Dart> ways_out(Vertex vertex);
  void read_edge(Edge edge);
  Vertex port(Dart dart, bool is_end) const;
  Vertex vertex_of(Node node) const;

  template <class IsFarEnough>
  std::size_t make_potentials_distances(IsFarEnough is_far_enough);
  void start_potentials();
  bool reach(Vertex vertex, Capacity distance);
  template <class Visit>
  void for_each_step_into(Vertex vertex, Visit visit);
  template <class Visit>
  void for_each_step_into_port(Dart dart, bool is_end, Visit visit);
  Vertex nearest_excess(Vertex deficit);
  Capacity leaving_by(Dart dart) const;
  void shift_potentials(Capacity radius);
  Capacity residual(const Step& step);
  void push(const Step& step, Capacity amount);
  void augment(Vertex deficit);
  std::vector<Vertex> split_doubtful_nodes();
  void split(Node node, std::vector<Vertex>& deficits);

  const Network& network_;
  const TurnRules& rules_;
  const TerminalRoles& terminals_;
  Role side_;
  const LengthOf& length_of_;
  Vertex root_;

  std::vector<DartFlow> cut_;  // Ascending.
  ZeroedArray<Node, std::uint8_t> is_split_;
  ZeroedArray<Vertex, Label> labels_;
  ZeroedArray<Dart, Track> tracks_;
  std::vector<Dart> used_;  // Each dart that has ever had flow.
  std::map<Turn, Capacity> turn_flows_;
  std::vector<Vertex> reached_;
  RadixQueue<Vertex> queue_;
  std::size_t region_size_ = 0;  // The most vertices that one search has reached.
  std::size_t work_ = 0;         // The vertices reached since the potentials were distances.
};

}  // namespace planar
