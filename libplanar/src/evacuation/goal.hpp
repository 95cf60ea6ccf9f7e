#pragma once

#include "evacuation/lower_bound.hpp"
#include "evacuation/step_choice.hpp"

namespace planar::over_time {

/// One clearance time during the search: its bounds, and what earlier rounds have shown about a
/// good time step.
class Goal {
 public:
  enum class Kind { most, all };

  Goal(Kind kind, Clearance& bounds, const EvacuationOptions& options);

  const Clearance& bounds() const { return bounds_; }
  bool is_open() const { return !bounds_.is_narrow; }
  bool has_schedule() const { return bounds_.at_most < max_time; }
  /// The greatest upper bound that would be within the allowed gap.
  Time limit() const;

  /// Remembers a terminal cut, and returns whether it is new.
  bool remember(const CutOverTime& terminal_cut);
  /// Keeps a lower bound, or a schedule, if it is the best so far.
  void offer(LowerBound bound);
  void offer(Schedule schedule, Time reached);

  /// The shelters that are expected to be full by then.
  const std::vector<Group>& full_shelters() const { return full_shelters_; }
  void expect_full(std::vector<Group> shelters) { full_shelters_ = std::move(shelters); }

  Deadline deadline(const Phases& phases) const;
  Time shortest_step() const { return shortest_step_; }
  Time longest_step() const { return longest_step_; }
  /// Notes that a schedule with this time step ended too late, so that the next step is shorter.
  void learn_from_miss(const Phases& phases, Time step, Time reached);
  /// Notes that too few time steps of this length fitted in memory, so that the next step is
  /// longer.
  void learn_from_overrun(Time step) { shortest_step_ = 2 * step; }

 private:
  Kind kind_;
  Clearance& bounds_;
  const EvacuationOptions& options_;
  std::vector<CutOverTime> tried_;
  std::vector<DartFlow> routes_;  // The static flow behind the lower bound,
  double rate_ = 0;               // and its value.
  std::vector<Group> full_shelters_;
  double margin_;
  Time shortest_step_ = 1;
  Time longest_step_ = max_time;
};

}  // namespace planar::over_time
