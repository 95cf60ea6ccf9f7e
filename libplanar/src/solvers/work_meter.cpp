#include "solvers/work_meter.hpp"

#include <fmt/format.h>

#include "planar/error.hpp"

namespace planar {
namespace {

constexpr std::uint64_t million = 1'000'000;
constexpr std::uint64_t steps_between_polls = 100'000;

}  // namespace

void WorkMeter::set_budget(std::uint64_t millions, std::string cause) {
  budget_ = std::min(millions, UINT64_MAX / million) * million;
  cause_ = std::move(cause);
  next_check_ = 0;
}

void WorkMeter::check() {
  if (spent_ > budget_) {
    throw Error(
        Fault::too_large,
        fmt::format(
            "the solver has used up its budget of {} million steps, with {}. Raise it with the "
            "solver option work=MILLIONS, or use the solver auto",
            budget_ / million, cause_));
  }
  next_check_ = std::min(budget_, spent_ + steps_between_polls);
  if (poll_) poll_();
}

}  // namespace planar
