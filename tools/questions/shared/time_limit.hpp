// For the questions whose search may take longer than anyone waits.
#pragma once

#include <string_view>

#include "common/vocabulary.hpp"
#include "core/options/arguments.hpp"
#include "core/run.hpp"
#include "planar/resilience.hpp"

namespace planarflow {

inline Option time_limit_option() {
  return Option{"time-limit", Option::Type::number, "SECONDS",
                "End the search then, with the best found and its bound"}
      .by_default("20");
}

inline void check_time_limit(const Arguments& arguments) {
  if (arguments.number("time-limit") < 0)
    fail(Fault::bad_usage, "--time-limit takes 0 seconds or more");
}

inline planar::SearchLimits search_limits(const Arguments& arguments, const Run& run,
                                          std::string_view step) {
  return {arguments.number("time-limit").value_or(0), run.progress_of(step)};
}

}  // namespace planarflow
