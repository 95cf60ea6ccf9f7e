#pragma once

#include "base/grouping.hpp"
#include "planar/simulation.hpp"

namespace planar::simulation {

/// Where a driver may go, as the closings and the filling of sinks change that.
class RoadMap {
 public:
  /// For each dart, the time from its end to safety, or `never`.
  using Guide = IdVector<Dart, Time>;

  /// `roads` is the problem's network with its contraflow.
  RoadMap(const SimulationProblem& problem, const Network& roads);

  bool is_open(Dart dart) const { return is_open_[dart] != 0; }
  void close(Dart dart);

  /// A sink at the node that has room, or none.
  Group sink_with_room(Node node) const;
  void take_place_in(Group sink);
  bool has_full_sink() const { return has_full_sink_; }

  /// It grows with each closing and each sink that fills.
  std::uint64_t changes() const { return changes_; }

  /// Calls `take` with each open dart that a driver may take after this one.
  template <class Take>
  void for_each_turn(Dart from, Take take) const {
    for (const Dart onto : onto_[from]) {
      if (is_open(onto)) take(onto);
    }
    if (may_turn_back_[network_.head(from)] != 0 && is_open(reverse(from))) take(reverse(from));
  }
  /// The same from a source.
  template <class Take>
  void for_each_start(Group source, Take take) const {
    for (const Node node : terminals_.sources[index_of(source)].nodes) {
      for (const Dart dart : network_.darts_from(node)) {
        if (is_open(dart) && !is_closed_node_[node]) take(dart);
      }
    }
  }

  enum class Rooms { count, ignored };
  /// By Dijkstra's algorithm, where each dart takes its `times`.
  Guide guide(const IdVector<Dart, Time>& times, Rooms rooms) const;

 private:
  void list_turns(const TurnRules& rules);

  const Network& network_;
  const LimitedTerminals& terminals_;
  IdVector<Node, bool> is_closed_node_;
  IdVector<Dart, std::uint8_t> is_open_;
  IdVector<Node, std::uint8_t> may_turn_back_;
  Grouping<Dart, Dart> onto_;  // The turns that the rules allow, without those back,
  Grouping<Dart, Dart> from_;  // and the same by their second dart.
  Grouping<Node, Group> sinks_at_;
  std::vector<Dart> into_sinks_;
  IdVector<Group, Capacity> places_left_;
  bool has_full_sink_ = false;
  std::uint64_t changes_ = 0;
};

}  // namespace planar::simulation
