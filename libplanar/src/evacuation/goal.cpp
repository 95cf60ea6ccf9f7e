#include "evacuation/goal.hpp"

#include <algorithm>

namespace planar::over_time {
namespace {

/// The safety margins of the forecast, in time steps, as measured on real cities. All vehicles are
/// safe only if every pocket that is nearly as bad as the worst is in time too. For most vehicles,
/// the delay of such a pocket counts only by its share.
constexpr double margin_for_most = 0.2;
constexpr double margin_for_all = 0.4;

}  // namespace

Goal::Goal(Kind kind, Clearance& bounds, const EvacuationOptions& options)
    : kind_(kind),
      bounds_(bounds),
      options_(options),
      margin_(kind == Kind::all ? margin_for_all : margin_for_most) {}

Time Goal::limit() const {
  const double relative = static_cast<double>(bounds_.at_least) / (1 - options_.relative_gap);
  return std::max(bounds_.at_least + std::max<Time>(options_.gap, 1), static_cast<Time>(relative));
}

bool Goal::remember(const CutOverTime& terminal_cut) {
  const bool is_new = std::ranges::none_of(tried_, [&](const CutOverTime& old) {
    return old.is_held == terminal_cut.is_held && old.is_full == terminal_cut.is_full;
  });
  if (is_new) tried_.push_back(terminal_cut);
  return is_new;
}

void Goal::offer(LowerBound bound) {
  if (bound.time <= bounds_.at_least) return;
  bounds_.at_least = bound.time;
  bounds_.blockade = std::move(bound.blockade);
  bounds_.is_narrow = bounds_.at_most <= limit();
  routes_ = std::move(bound.routes);
  rate_ = bound.rate;
}

void Goal::offer(Schedule schedule, Time reached) {
  if (reached > bounds_.at_most) return;
  bounds_.at_most = reached;
  bounds_.schedule = std::move(schedule);
  bounds_.is_narrow = reached <= limit();
}

Deadline Goal::deadline(const Phases& phases) const {
  return {{phases, routes_, rate_, bounds_.at_least}, limit(), margin_, kind_ == Kind::all};
}

// A long delay is more likely due to a weak lower bound than to the time step, so the margin grows
// only by degrees.
void Goal::learn_from_miss(const Phases& phases, Time step, Time reached) {
  const Time delay = reached - deadline(phases).forecast.time_with(step);
  const double steps = static_cast<double>(delay) / static_cast<double>(step);
  margin_ = std::clamp(steps + margin_for_most, margin_, 3 * margin_ + 1);
  longest_step_ = step - step / 5;
}

}  // namespace planar::over_time
