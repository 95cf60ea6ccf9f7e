#pragma once

#include <cstdint>
#include <functional>
#include <string>

namespace planar {

/// Counts a solver's elementary steps, to stop it at its budget and to let the caller interrupt it.
/// Spending is one addition and one comparison, so it can stand in an inner loop. The budget and
/// the poll are looked at only when the count passes a mark, which is at most 100,000 steps ahead
/// and never beyond the budget. Steps do not depend on the clock, so a budget ends at the same
/// point in every run. For that reason a check inside an `assert` must not spend any.
class WorkMeter {
 public:
  WorkMeter() = default;
  explicit WorkMeter(std::function<void()> poll) : poll_(std::move(poll)) {}

  /// Sets the budget, in millions of steps. `cause` tells the user what makes the instance hard.
  void set_budget(std::uint64_t millions, std::string cause);

  /// Throws Fault::too_large past the budget, and whatever the poll throws.
  void spend(std::uint64_t steps = 1) {
    if ((spent_ += steps) > next_check_) check();
  }

  std::uint64_t left() const { return budget_ - std::min(budget_, spent_); }

 private:
  void check();

  std::function<void()> poll_;
  std::string cause_;
  std::uint64_t budget_ = UINT64_MAX;
  std::uint64_t spent_ = 0;
  std::uint64_t next_check_ = 0;
};

/// An allowance of steps for one search, which may give up without ending the solve.
class StepAllowance {
 public:
  StepAllowance(const WorkMeter& work, std::uint64_t steps)
      : work_(work), left_at_start_(work.left()), steps_(steps) {}

  bool has_run_out() const { return left_at_start_ - work_.left() > steps_; }

 private:
  const WorkMeter& work_;
  std::uint64_t left_at_start_;
  std::uint64_t steps_;
};

}  // namespace planar
