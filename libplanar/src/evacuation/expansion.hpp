#pragma once

#include "evacuation/contracted_graph.hpp"
#include "evacuation/earliest_arrival_flow.hpp"

namespace planar::over_time {

/// One attempt at a schedule: an earliest-arrival flow in the time expansion of a graph, with one
/// length of step. The flow lives in the contracted graph, but all that goes in and comes out here
/// is in terms of the problem's own sources and darts.
class Expansion {
 public:
  /// `capacities` are those of the graph of `phases`, for one step.
  Expansion(const Phases& phases, Time step, IdVector<Arc, Capacity> capacities,
            const GroupAmounts& vehicles, const GroupAmounts& rooms, std::size_t most_steps);
  Expansion(const Expansion&) = delete;
  Expansion& operator=(const Expansion&) = delete;

  const Phases& phases() const { return phases_; }
  Time step() const { return clocks_.step; }
  std::uint32_t steps() const { return earliest_.flow().steps(); }
  std::uint64_t visits() const { return earliest_.visits(); }
  Capacity safe() const { return earliest_.flow().safe(); }
  GroupAmounts vehicles_left() const;
  const GroupAmounts& rooms_left() const { return earliest_.flow().rooms(); }

  /// Takes the first steps at once, and fills these shelters in them, the farthest first.
  void fill_shelters(std::vector<Group> shelters, std::size_t steps);
  /// Adds a time step. Once it ends after `earliest_end`, the flow is maximum even where sinks have
  /// filled up, which takes longer.
  void add_step(Time earliest_end);

  /// The terminal cut that the flow had before its last step, when it still fell short.
  CutOverTime terminal_cut() const;
  /// About when so many vehicles are safe, if the last step has made them so many. It needs no
  /// schedule.
  Time enough_for(Capacity vehicles) const;
  Schedule schedule(const Problem& roads) const;

 private:
  const Phases& phases_;
  Clocks clocks_;
  ContractedGraph contracted_;
  TimeExpandedNetwork expanded_;
  EarliestArrivalFlow earliest_;
  CutOverTime cut_before_;
  Capacity safe_before_ = 0;
};

}  // namespace planar::over_time
