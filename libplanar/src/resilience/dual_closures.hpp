// Wollmer, Removing Arcs from a Network, Operations Research 12(6), 1964.
//
// Where the terminals share a face of a plane network, a cut is a path in the dual (hassin.hpp). So
// the worst k closures are on a shortest path on which any k arcs are free. Take k + 1 copies of
// the dual, and let each candidate's arcs also lead from one copy to the next at no cost. The
// distance of the goal in copy i is then what the worst i closures leave, which gives the whole
// curve in O(k n log C).
#pragma once

#include <optional>

#include "planar/resilience.hpp"

namespace planar {

/// Nothing where the method does not apply. The values are exact, but not checked.
std::optional<Interdiction> closures_in_the_dual(const Problem& problem,
                                                 std::span<const std::vector<Edge>> roads,
                                                 std::size_t most_roads);

}  // namespace planar
