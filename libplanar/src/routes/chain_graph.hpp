// The residual graph in which routes are shortened: one side of a minimum cut, read from the
// network as searches come to it.
//
// A *chain* is a run of edges with no way off between them, and is one arc in each direction. That
// leaves out about two nodes in five. For the sinks' side all darts are turned round, so either
// side has a *root* that sends flow, and the arcs of the cut that must be filled.
#pragma once

#include <functional>
#include <map>

#include "base/zeroed_array.hpp"
#include "flow/terminal_roles.hpp"

namespace planar {

/// An edge's length. Each cycle must have a positive length.
using LengthOf = std::function<std::uint32_t(Edge)>;

class ChainGraph {
 public:
  enum class Vertex : std::uint32_t {};
  enum class Way : std::uint32_t {};

  /// All terminals of the side.
  static constexpr Vertex root{0};

  /// A chain in one direction, or a turn.
  struct WayState {
    Capacity flow = 0;  ///< What can be taken back, which on the cut is none.
    Capacity room = 0;  ///< What more it can take.
    Capacity length = 0;
    Vertex start{};
    Vertex end{};
  };
  /// A way that leaves a vertex, and one of the same length that enters it. Either may be closed.
  /// Searches wait for memory most of the time, so this repeats what they need of the two.
  struct Arm {
    Way out;
    Way in;
    Vertex end_of_out{};
    Vertex start_of_in{};
    Capacity length = 0;
  };
  /// More enters the vertex than leaves it, or with a negative amount less.
  struct Imbalance {
    Vertex vertex;
    Capacity amount;
  };

  /// All but the cut must outlive it.
  ChainGraph(const Network& network, const TurnRules& rules, const TerminalRoles& terminals,
             Role side, std::span<const Dart> cut, const LengthOf& length_of);

  /// What the darts of the cut need at their tails.
  std::vector<Imbalance> deficits() const;

  /// It grows with each vertex that is asked for its arms, and with each split.
  std::size_t vertex_count() const { return vertices_.size(); }

  /// They are valid until the graph grows.
  std::span<const Arm> arms(Vertex vertex) {
    if (vertices_[vertex].last_arm == 0) [[unlikely]]
      read_arms(vertex);
    return {arms_.data() + vertices_[vertex].first_arm, arms_.data() + vertices_[vertex].last_arm};
  }
  void prefetch_arms(Vertex vertex) const {
    const Arm* const first = arms_.data() + vertices_[vertex].first_arm;
    __builtin_prefetch(first);
    __builtin_prefetch(reinterpret_cast<const char*>(first) + 2 * sizeof(Arm));
  }

  const WayState& operator[](Way way) const { return ways_[way]; }
  bool has_room(Way way) const { return openings_[way].has_room; }
  bool has_flow(Way way) const { return openings_[way].has_flow; }
  /// A negative amount takes flow back.
  void send(Way way, Capacity amount);

  /// At first flow may make any turn. This splits each vertex where it may have made a forbidden
  /// one into *ports*, one for each way, which only the allowed turns join. No flow is on those
  /// yet. Calls `visit(old_vertex, port)` with the imbalance of each port, and returns whether it
  /// split any.
  bool split_doubtful_vertices(const std::function<void(Vertex, Imbalance)>& visit);

  /// On the network's darts, without the cut.
  void append_flow(std::vector<DartFlow>& flow) const;

 private:
  struct VertexState {
    std::uint32_t first_arm = 0;
    std::uint32_t last_arm = 0;  ///< 0 until they are read.
    Node node = none<Node>;      ///< None for the root, a port, or once it is split.
  };

  /// Small enough for all ways to stay in the processor's cache.
  struct Opening {
    bool has_room : 1;
    bool has_flow : 1;
  };

  /// The two directions of a chain lie side by side, after a pair that is always closed.
  static constexpr Way closed{0};
  static Way twin(Way way) { return Way{index_of(way) ^ 1U}; }

  /// Between the network's darts and those of this side, in either direction.
  Dart oriented(Dart dart) const { return side_ == Role::source ? dart : reverse(dart); }
  bool allows(Way from, Way onto) const;
  Capacity carried_by(Way way) const;
  Vertex vertex_of(Node node);
  Dart next_in_chain(Dart dart) const;
  Way add_way(const WayState& way, Dart first);
  Arm arm_of(Way out, Way in) const;
  void renew_arms(Vertex vertex);
  Way way_from(Dart first);
  void read_arms(Vertex vertex);
  Vertex add_port(std::span<const Arm> arms);
  void split(Vertex vertex, const std::function<void(Vertex, Imbalance)>& visit);

  const Network& network_;
  const TurnRules& rules_;
  const TerminalRoles& terminals_;
  Role side_;
  const LengthOf& length_of_;

  ZeroedArray<Node, Vertex> vertex_at_;  // The root's number stands for none too.
  ZeroedArray<Dart, Way> way_starting_with_;
  IdVector<Vertex, VertexState> vertices_;
  std::vector<Arm> arms_;
  IdVector<Way, WayState> ways_;
  IdVector<Way, Opening> openings_;
  IdVector<Way, Dart> first_darts_;  // None for a turn.
  std::map<Way, Capacity> cut_;
};

}  // namespace planar
