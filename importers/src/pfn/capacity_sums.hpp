// Solvers rely on the total of all capacities not to overflow. A file that is read in part proves
// it in two steps: the sums of its blocks add up to the total, and each block has its sum.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "common/vocabulary.hpp"
#include "planar/shared_array.hpp"

namespace planarflow {

struct CapacitySum {
  Capacity finite = 0;
  std::uint64_t unlimited_darts = 0;
  bool operator==(const CapacitySum&) const = default;
};

/// One for each block. The capacities are a network's.
std::vector<CapacitySum> block_sums(std::span<const Capacity> capacities);

/// Whether the blocks from the capacity `first` on have these sums.
bool have_block_sums(std::size_t first, std::span<const Capacity> capacities,
                     const planar::SharedArray<CapacitySum>& sums);

/// Nothing if they cannot be a network's.
std::optional<CapacitySum> total_of(std::span<const CapacitySum> sums);

}  // namespace planarflow
