#pragma once

#include "evacuation/contracted_graph.hpp"

namespace planar::over_time {

/// Turns paths through the expansion of a contracted graph into convoys on the problem's own darts.
class ScheduleWriter {
 public:
  /// An arc of the contracted graph, and the time step at its head.
  struct Passage {
    Arc arc{};
    std::size_t step = 0;
  };

  ScheduleWriter(const ContractedGraph& contracted, const Problem& problem);

  /// Sends vehicles along a path from a source to a sink. They are the next that the source's
  /// members have, and each member's are one convoy.
  void add(std::span<const Passage> path, Capacity vehicles);

  Schedule finish() && { return std::move(schedule_); }

 private:
  void add_convoy(Group member, std::span<const Passage> path, Capacity vehicles);
  void add_leg(Schedule::Leg leg);
  /// Whether the convoy that is being written has left the node before.
  bool has_left(Node node) const;

  const ContractedGraph& contracted_;
  const Network& network_;
  const TurnRules& rules_;
  IdVector<Group, std::size_t> emptied_;  // How many members of each source have sent all.
  GroupAmounts sent_;                     // By member.
  Schedule schedule_;
  std::size_t first_leg_ = 0;
  IdVector<Node, std::size_t> first_from_;  // The first leg that leaves it, unless that is stale.
};

}  // namespace planar::over_time
