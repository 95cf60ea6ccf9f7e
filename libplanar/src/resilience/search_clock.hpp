#pragma once

#include <algorithm>

#include "planar/resilience.hpp"
#include "stopwatch.hpp"

namespace planar {

/// Holds a search to its time limit, and passes its progress on.
class SearchClock {
 public:
  explicit SearchClock(const SearchLimits& limits) : limits_(limits) {}

  /// Runs the work until it ends, or until it polls after the limit.
  template <class Work>
  void run(Work work) const {
    try {
      work();
    } catch (const OutOfTime&) {  // NOLINT(bugprone-empty-catch): the work keeps what it has found.
    }
  }

  void poll() const {
    const double seconds = stopwatch_.seconds();
    if (seconds >= limits_.seconds) throw OutOfTime{};
    if (limits_.progress) limits_.progress(std::max(share_done_, seconds / limits_.seconds));
  }
  void set_share_done(double share) { share_done_ = share; }

 private:
  struct OutOfTime {};

  const SearchLimits& limits_;
  Stopwatch stopwatch_;
  double share_done_ = 0;
};

}  // namespace planar
