#pragma once

#include <string>

#include "core/run.hpp"

namespace planarflow {
Distribution distribute(const std::string& supplies, const std::string& lower_bounds, Turns turns,
                        const Run& run);

}  // namespace planarflow
