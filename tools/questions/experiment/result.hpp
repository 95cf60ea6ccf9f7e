#pragma once

#include <span>

#include "planarflow/ask.hpp"

namespace planarflow {
/// It refers to both lists.
Result result_of(std::span<const Measurement> measurements, std::span<const PowerLaw> laws);

}  // namespace planarflow
