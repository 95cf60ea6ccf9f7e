// Capacities are whole numbers, scaled by one power of ten for the dataset. A number in a question
// may need a finer scale than the network came with.
#pragma once

#include <span>

#include "common/vocabulary.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {
/// Whether the dataset has enough decimals to hold each of the numbers exactly.
bool has_decimals_for(const Dataset& dataset, std::span<const Decimal> numbers);

/// The dataset with enough of them.
Dataset with_decimals_for(Dataset dataset, std::span<const Decimal> numbers);

/// In the dataset's scale, which must have enough decimals for it.
Capacity scaled(const Dataset& dataset, const Decimal& number);

}  // namespace planarflow
