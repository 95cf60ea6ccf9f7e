#include "pfn/capacity_sums.hpp"

#include <algorithm>

namespace planarflow {
namespace {

constexpr std::size_t capacities_in_block = planar::block_items<Capacity>;

/// Returns false for an amount that is negative or would take the sum past the limit.
bool add_within_limit(Capacity amount, Capacity& sum) {
  if (amount < 0 || amount > planar::max_total_capacity - sum) return false;
  sum += amount;
  return true;
}

std::optional<CapacitySum> sum_of_first_block(std::span<const Capacity> capacities) {
  CapacitySum sum;
  for (const Capacity capacity :
       capacities.first(std::min(capacities_in_block, capacities.size()))) {
    if (capacity == planar::unlimited) {
      ++sum.unlimited_darts;
    } else if (!add_within_limit(capacity, sum.finite)) {
      return std::nullopt;
    }
  }
  return sum;
}

}  // namespace

std::vector<CapacitySum> block_sums(std::span<const Capacity> capacities) {
  std::vector<CapacitySum> sums;
  for (std::size_t at = 0; at < capacities.size(); at += capacities_in_block)
    sums.push_back(sum_of_first_block(capacities.subspan(at)).value());
  return sums;
}

bool have_block_sums(std::size_t first, std::span<const Capacity> capacities,
                     const planar::SharedArray<CapacitySum>& sums) {
  for (std::size_t at = 0; at < capacities.size(); at += capacities_in_block) {
    const std::size_t block = (first + at) / capacities_in_block;
    if (block >= sums.size() || sum_of_first_block(capacities.subspan(at)) != sums[block])
      return false;
  }
  return true;
}

std::optional<CapacitySum> total_of(std::span<const CapacitySum> sums) {
  CapacitySum total;
  for (const CapacitySum& sum : sums) {
    if (sum.unlimited_darts > capacities_in_block || !add_within_limit(sum.finite, total.finite))
      return std::nullopt;
    total.unlimited_darts += sum.unlimited_darts;
  }
  return total;
}

}  // namespace planarflow
