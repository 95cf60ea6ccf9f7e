#pragma once

#include <cassert>

#include "base/zeroed_array.hpp"
#include "evacuation/step_sets.hpp"
#include "evacuation/time_expanded_network.hpp"

namespace planar::over_time {

/// The flow on each arc of a time-expanded network, with the vehicles and the room that are left at
/// the terminals. Searches read only the two bit sets `with_residual` and `with_flow`, which are
/// small enough for the processor's cache.
class ExpandedFlow {
 public:
  ExpandedFlow(const TimeExpandedNetwork& expanded, GroupAmounts vehicles, GroupAmounts rooms,
               std::size_t most_steps)
      : expanded_(expanded),
        vehicles_(std::move(vehicles)),
        rooms_(std::move(rooms)),
        flow_(expanded.arc_copy_count(most_steps)),
        with_residual_(expanded.graph().arc_count()),
        with_flow_(expanded.graph().arc_count()) {
    for (const Arc arc : expanded.graph().arcs())
      capacities_.push_back(expanded.graph()[arc].capacity);
  }

  const TimeExpandedNetwork& expanded() const { return expanded_; }
  std::uint32_t steps() const { return steps_; }
  const StepSets<Arc>& with_residual() const { return with_residual_; }
  const StepSets<Arc>& with_flow() const { return with_flow_; }
  Capacity on(Arc arc, std::size_t step) const { return flow_[expanded_.arc_copy(arc, step)]; }
  Capacity residual(Arc arc, std::size_t step) const { return capacities_[arc] - on(arc, step); }
  const GroupAmounts& vehicles() const { return vehicles_; }
  const GroupAmounts& rooms() const { return rooms_; }
  Capacity safe() const { return safe_; }

  void add_step() {
    const std::uint32_t step = steps_++;
    assert(expanded_.arc_copy_count(steps_) <= flow_.size());
    if (step % StepSet::length == 0) {
      with_residual_.add_block();
      with_flow_.add_block();
    }
    for (const Arc arc : capacities_.ids())
      with_residual_.set(arc, step, step >= expanded_.shifts()[arc] && capacities_[arc] > 0);
  }

  void add(Arc arc, std::uint32_t step, Capacity amount) {
    const Capacity flow = flow_[expanded_.arc_copy(arc, step)] += amount;
    assert(0 <= flow && flow <= capacities_[arc]);
    with_residual_.set(arc, step, flow < capacities_[arc]);
    with_flow_.set(arc, step, flow > 0);
  }

  /// Updates the two ends of a path, after that amount was added to its arcs.
  void bring_to_safety(Group source, Group sink, Capacity amount) {
    vehicles_[source] -= amount;
    safe_ += amount;
    if (rooms_[sink] != unlimited) rooms_[sink] -= amount;
  }

 private:
  const TimeExpandedNetwork& expanded_;
  IdVector<Arc, Capacity> capacities_;
  GroupAmounts vehicles_;
  GroupAmounts rooms_;
  ZeroedArray<ArcCopy, Capacity> flow_;
  StepSets<Arc> with_residual_;
  StepSets<Arc> with_flow_;
  std::uint32_t steps_ = 0;
  Capacity safe_ = 0;
};

}  // namespace planar::over_time
