#pragma once

#include "libplanar/random_networks.hpp"

namespace planar::test {

/// A square grid of streets, row by row, with gaps and one-way streets. Detours in it pass several
/// junctions, and few capacities make many cuts tie.
inline PreparedNetwork street_grid(std::uint32_t side, Dice& dice) {
  std::vector<EdgeSpec> edges;
  const auto add_street = [&](std::uint32_t from, std::uint32_t to) {
    const auto capacity = static_cast<Capacity>(1 + dice.below(4));
    const std::uint64_t kind = dice.below(10);
    if (kind > 0)
      edges.push_back({Node{from}, Node{to}, kind == 1 ? 0 : capacity, kind == 2 ? 0 : capacity});
  };
  for (std::uint32_t node = 0; node < side * side; ++node) {
    if (node % side > 0) add_street(node - 1, node);
    if (node >= side) add_street(node - side, node);
  }
  return PreparedNetwork({side * side, edges});
}

}  // namespace planar::test
