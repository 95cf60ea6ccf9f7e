// The residual graph of all turns, which is never built.
//
// In that graph each dart is an arc from its *start* to its *end*, and each allowed turn is an
// unlimited arc from the end of one dart to the start of the next. Its flows are exactly those that
// obey the rules. It has several times the vertices of the network, while a repair reads a few
// blocks of it. So, unlike `Residuals`, this works out the arcs as they are asked for, and keeps
// state only where there is flow.
//
// A node without a rule and without a two-way edge allows every turn, and stays one vertex. All
// sources are one vertex, which nothing enters, and all sinks are one, which nothing leaves.
#pragma once

#include <array>
#include <functional>

#include "flow/terminal_roles.hpp"
#include "flow/turn_matcher.hpp"

namespace planar {

class TurnResiduals {
 public:
  /// The port that it leaves in the high half, and the one that it enters in the low half.
  enum class Arc : std::uint64_t {};
  static constexpr Arc no_arc{UINT64_MAX};

  TurnResiduals(const Network& network, TurnRules rules);

  /// Takes a flow that is conserved but may make forbidden turns. It leaves those out, and reports
  /// each excess and deficit that results. The cost is the size of the flow and of the terminals.
  void load(const Terminals& terminals, std::span<const DartFlow> flow,
            const std::function<void(Node vertex, Capacity amount)>& disturb);

  /// Ascending.
  std::vector<DartFlow> flows() const;

  /// Until the next call or `load`, no dart can gain flow, and only these can lose any. None
  /// lifts that.
  void confine_to(std::span<const Dart> darts);

  std::size_t vertex_count() const { return network_.node_count() + 2 * network_.dart_count(); }
  Node source() const { return roles_.sources().front(); }
  Node sink() const { return roles_.sinks().back(); }

  static Arc arc_of(Dart dart) { return arc(start_of(dart), end_of(dart)); }
  static Dart dart_of(Arc arc) { return kind(arc) == Kind::dart ? dart_at(from(arc)) : none<Dart>; }
  static Arc twin(Arc other) { return arc(to(other), from(other)); }
  Node head(Arc arc) const { return vertex_of(to(arc)); }

  /// Calls `visit(arc, head)` for the arcs that leave a vertex, until it returns true. It may leave
  /// out those that are of no use to a search from that side.
  template <class Visit>
  bool any_arc_from(Node vertex, Role searching_side, Visit visit) {
    if (index_of(vertex) >= network_.node_count()) {
      const Port port = index_of(vertex) - network_.nodes().size();
      return step_along(port, searching_side, visit) || any_turn_at(port, searching_side, visit);
    }
    const auto step = [&](Port port) { return step_along(port, searching_side, visit); };
    if (roles_[vertex] != Role::inner) return std::ranges::any_of(outline(roles_[vertex]), step);
    return std::ranges::any_of(network_.darts_from(vertex), [&](Dart out) {
      return step(start_of(out)) || step(end_of(reverse(out)));
    });
  }

  bool has_room(Arc arc) const { return residual(arc) > 0; }
  Capacity residual(Arc arc) const {
    const Dart dart = dart_at(to(arc));
    switch (kind(arc)) {
      case Kind::dart:
        return capacity(dart) == unlimited ? unlimited : capacity(dart) - flow(dart);
      case Kind::dart_undone:
        return flow(dart);
      case Kind::turn:
        return unlimited;
      case Kind::turn_undone:
        break;
    }
    return turns_[find_turn({dart, dart_at(from(arc))})].amount;
  }
  void push(Arc arc, Capacity amount);

  Capacity flow(Dart dart) const { return flows_[dart]; }
  Capacity capacity(Dart dart) const { return network_.capacity(dart) + widening_[dart]; }
  /// A dart that is closed in the network stays closed.
  void set_capacity(Dart dart, Capacity capacity) {
    widening_.set(dart, capacity - network_.capacity(dart));
  }

 private:
  /// 2d is the start of dart d, and 2d + 1 its end.
  using Port = std::uint32_t;
  enum class Kind { dart, dart_undone, turn, turn_undone };
  enum class Shape : std::uint8_t { unknown, whole, split };

  /// An entry of the list of turns after one dart. Entry 0 ends every list, and has no flow.
  struct TurnFlow {
    Dart onto = none<Dart>;
    std::uint32_t next = 0;
    Capacity amount = 0;
  };

  static Port start_of(Dart dart) { return 2 * index_of(dart); }
  static Port end_of(Dart dart) { return 2 * index_of(dart) + 1; }
  static Dart dart_at(Port port) { return Dart{port / 2}; }
  static bool is_end(Port port) { return port % 2 == 1; }

  static Arc arc(Port from, Port to) { return Arc{std::uint64_t{from} << 32U | to}; }
  static Port from(Arc arc) { return static_cast<Port>(static_cast<std::uint64_t>(arc) >> 32U); }
  static Port to(Arc arc) { return static_cast<Port>(arc); }
  static Kind kind(Arc arc) {
    if (dart_at(from(arc)) == dart_at(to(arc)))
      return is_end(to(arc)) ? Kind::dart : Kind::dart_undone;
    return is_end(from(arc)) ? Kind::turn : Kind::turn_undone;
  }

  Node node_at(Port port) const {
    return is_end(port) ? network_.head(dart_at(port)) : network_.tail(dart_at(port));
  }
  Node own_vertex(Port port) const { return Node{network_.nodes().size() + port}; }
  Node vertex_of(Port port) const {
    const Node node = node_at(port);
    if (roles_[node] != Role::inner) return roles_.merged(node);
    return is_split(node) ? own_vertex(port) : node;
  }
  bool is_split(Node node) const {
    if (shapes_[node] == Shape::unknown) shapes_.set(node, shape_of(node));
    return shapes_[node] == Shape::split;
  }

  /// To the other end of the port's dart. A search adds flow to a dart that it enters at the port
  /// which faces its own terminals, and takes flow away from one that it enters at the other.
  template <class Visit>
  bool step_along(Port port, Role searching_side, Visit& visit) const {
    const Dart dart = dart_at(port);
    if (is_end(port) == (searching_side == Role::source)) {
      if (flow(dart) == 0 || (is_confined() && confinement_[dart] == 0)) return false;
    } else if (network_.capacity(dart) == 0 || is_confined() ||
               roles_[network_.head(dart)] == Role::source ||
               roles_[network_.tail(dart)] == Role::sink) {
      return false;
    }
    return visit(arc(port, port ^ 1U), vertex_of(port ^ 1U));
  }

  template <class Visit>
  bool any_turn_at(Port port, Role searching_side, Visit& visit) const {
    const Dart dart = dart_at(port);
    const bool only_undoes = is_end(port) != (searching_side == Role::source);
    if (only_undoes && has_turns_[dart] == 0) return false;
    return std::ranges::any_of(network_.darts_from(node_at(port)), [&](Dart out) {
      const Dart other = is_end(port) ? out : reverse(out);
      const Port next = is_end(port) ? start_of(other) : end_of(other);
      return other != dart && network_.capacity(other) > 0 &&
             (is_end(port) ? rules_.allows(dart, other) : rules_.allows(other, dart)) &&
             visit(arc(port, next), own_vertex(next));
    });
  }

  std::uint32_t find_turn(Turn turn) const {
    std::uint32_t entry = first_turn_[turn.from];
    while (entry != 0 && turns_[entry].onto != turn.onto) entry = turns_[entry].next;
    return entry;
  }

  bool is_confined() const { return !confinement_.written().empty(); }
  Shape shape_of(Node node) const;
  std::span<const Port> outline(Role side);
  void add_turn(Turn turn, Capacity amount);
  void match_at(Node node, const std::function<void(Node, Capacity)>& disturb);

  Network network_;
  TurnRules rules_;
  mutable SparseMap<Node, Shape> shapes_;

  TerminalRoles roles_;
  std::array<std::vector<Port>, 2> outlines_;  // The ports of the source, and of the sink.
  SparseMap<Dart, Capacity> flows_;
  SparseMap<Dart, Capacity> widening_;
  SparseMap<Dart, std::uint32_t> first_turn_;
  std::vector<TurnFlow> turns_;
  SparseMap<Dart, std::uint8_t> has_turns_;  // Whether any entry is from it or onto it.
  SparseMap<Dart, std::uint8_t> confinement_;
  SparseMap<Node, std::uint8_t> is_matched_;
  TurnMatcher matcher_;
};

}  // namespace planar
