#pragma once

#include "evacuation/clocks.hpp"
#include "evacuation/timed/timed_bound.hpp"

namespace planar::over_time {

/// A number for each id and time step.
template <Identifier Id, class Value = Capacity>
class Series {
 public:
  Series() = default;
  Series(std::size_t ids, std::size_t steps) : steps_(steps), values_(ids * steps) {}

  std::span<Value> operator[](Id id) { return {values_.data() + index_of(id) * steps_, steps_}; }
  std::span<const Value> operator[](Id id) const {
    return {values_.data() + index_of(id) * steps_, steps_};
  }
  /// All of them, with each id's in a row.
  std::vector<Value> values() && { return std::move(values_); }

 private:
  std::size_t steps_ = 0;
  std::vector<Value> values_;
};

/// A graph cut into time steps: what each arc can take and each source has ready in each of them.
/// All is rounded against the vehicles, so a flow in these steps is one in continuous time.
///
/// Each vertex has the clock of clocks.hpp. So an arc that is the only way on from its tail has the
/// shift 0, and a vehicle in step k anywhere is safe in step k at the earliest.
class TimeSteps {
 public:
  /// A step that no horizon reaches.
  static constexpr int endless = INT32_MAX / 2;

  /// `capacities` are for one step at the graph's own rates.
  TimeSteps(const Phases& phases, Time length, int count, IdVector<Arc, Capacity> capacities,
            const Timetable& timetable, const Demand& demand, Time period);

  const EvacuationGraph& graph() const { return graph_; }
  const Timetable& timetable() const { return timetable_; }
  const Demand& demand() const { return demand_; }
  Time period() const { return period_; }
  Time length() const { return clocks_.step; }
  int count() const { return count_; }
  Time start(Vertex vertex, int step) const { return step * length() - clocks_.offset[vertex]; }
  int shift(Arc arc) const { return shifts_[arc]; }
  /// More than all vehicles, which stands for no limit.
  Capacity plenty() const { return plenty_; }

  /// The first step at its tail in which the arc is closed for good, or `endless`.
  int end_of(Arc arc) const { return ends_[arc]; }
  /// In a step before that, it takes at most this much, and exactly so much unless it varies.
  Capacity most(Arc arc) const { return capacities_[arc]; }
  bool varies(Arc arc) const { return timetable_.varies(graph_[arc]); }
  Capacity capacity(Arc arc, int step) const {
    return step >= ends_[arc] ? 0 : varies(arc) ? varying_capacity(arc, step) : capacities_[arc];
  }

  /// Adds the vehicles that can first leave the source in each step.
  void add_releases(Group source, std::span<Capacity> amounts) const;

  /// For each vertex, the first step from which no sink but the full ones can be reached on empty
  /// roads. It may lie beyond the horizon.
  IdVector<Vertex, int> dead_ends(const IdVector<Group, bool>& is_full) const;

 private:
  Capacity varying_capacity(Arc arc, int step) const;

  const EvacuationGraph& graph_;
  Timetable timetable_;
  const Demand& demand_;
  Time period_;
  Clocks clocks_;
  int count_;
  Capacity plenty_;
  IdVector<Arc, Capacity> capacities_;
  IdVector<Arc, int> shifts_;
  IdVector<Arc, int> ends_;
};

}  // namespace planar::over_time
