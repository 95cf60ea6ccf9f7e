// Which nodes of one side have an open route to a sink, or from a source?
//
// A search starts at the other side, and *takes* each dart that a route can use. For the sources it
// runs against the traffic. It searches darts, since under turn rules the way on from a node
// depends on the way in.
//
// Three things keep it from crossing the whole network. Every dart that carries flow is taken from
// the start, which brings the search right up to the side. It goes on only at *watched* nodes, at
// first the side's own. And for a node that this leaves out, a probe runs the other way: it *wants*
// the darts that could lead to the node, watches where they start, and so on, until the search has
// come through or nothing more is wanted. The probe goes on from each dart at most once.
#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "common/vocabulary.hpp"
#include "planar/problem.hpp"

namespace planarflow {

class Reach {
 public:
  enum class Role { source, sink };

  /// For the nodes of the terminals that have this role. The flow must split into routes that the
  /// problem allows, and may be empty.
  Reach(const planar::Problem& problem, Role role, std::span<const planar::DartFlow> flow);

  bool includes(Node node);

 private:
  enum class State : std::uint8_t { unseen, start, blocked, entered, exhausted };

  bool is_entered(Node node) const { return states_[node] >= State::entered; }
  bool is_open(Dart dart) const;
  bool may_follow(Dart in, Dart out) const;

  void enter(Node node, Dart in, std::span<const Dart> ways_out);
  void watch(Node node);

  void want_ways_into(Node node, Dart out);
  bool leads_to_wanted(Dart in) const;

  const planar::Network& network_;
  const planar::TurnRules& rules_;
  Role role_;
  IdVector<Edge, bool> is_reversible_;
  IdVector<Node, State> states_;
  IdVector<Node, bool> is_watched_;
  IdVector<Dart, bool> is_taken_;
  IdVector<Dart, bool> is_wanted_;
  std::vector<Dart> to_follow_;  // Taken darts to a watched node.
  std::deque<Dart> to_probe_;    // Wanted darts.
};

}  // namespace planarflow
