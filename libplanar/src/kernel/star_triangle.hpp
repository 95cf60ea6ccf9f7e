// The arithmetic of the kernel's moves.
//
// A cut of the whole network puts some of a node's neighbours on the sources' side, and the node
// joins whichever side costs less. So all that the rest of the network can tell of the node is
//
//     f(S) = min(capacity in from S, capacity out to the other neighbours),
//
// and any links with the same function can take its place. The moves are those of Epifanov (1966)
// and of Feo and Provan (1993), carried over to links with a capacity for each direction.
#pragma once

#include <algorithm>
#include <array>
#include <optional>

#include "planar/kernel.hpp"

namespace planar {

using Width = Kernel::Width;

constexpr Width reverse(Width width) {
  return {width.against, width.along};
}
constexpr Width operator+(Width one, Width other) {
  return {one.along + other.along, one.against + other.against};
}
constexpr bool is_closed(Width width) {
  return width.along == 0 && width.against == 0;
}

/// From the head of a node's first arm to the head of its second. Arms point away from their node.
constexpr Width series_for(Width first, Width second) {
  return {std::min(first.against, second.along), std::min(second.against, first.along)};
}

/// The triangle that cuts like a star, if there is one. Side i leads from the head of arm i to the
/// next.
///
/// In a triangle, what can leave a corner is f of that corner, and what can enter it is f of the
/// other two. Both add up to all six capacities, which is the condition. A star meets it if as much
/// can enter its centre as can leave, so always on two-way streets. It fails where two one-way
/// streets merge into one that is too narrow for both.
constexpr std::optional<std::array<Width, 3>> triangle_for(const std::array<Width, 3>& arms) {
  std::array<Capacity, 3> out{};
  std::array<Capacity, 3> in{};
  for (std::size_t i = 0; i < 3; ++i) {
    const Width through = series_for(arms[i], arms[(i + 1) % 3] + arms[(i + 2) % 3]);
    out[i] = through.along;
    in[i] = through.against;
  }
  if (out[0] + out[1] + out[2] != in[0] + in[1] + in[2]) return std::nullopt;

  // One capacity settles the other five. The choice amounts to a circulation round the triangle,
  // which no cut can see. We take an extreme: halving would make capacities finer and paths
  // thinner.
  const Capacity ab = std::max({Capacity{0}, in[1] - out[2], out[0] - in[2]});
  const Capacity ac = out[0] - ab;
  const Capacity cb = in[1] - ab;
  const Capacity ca = out[2] - cb;
  return std::array<Width, 3>{{{ab, in[0] - ca}, {in[2] - ac, cb}, {ca, ac}}};
}

}  // namespace planar
