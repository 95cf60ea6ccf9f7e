#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "planar/problem.hpp"

namespace planar {

/// As `shortest_routes`, but it asks only for the lengths of the edges that its searches reach.
std::vector<Route> shortest_routes_by(const std::function<std::uint32_t(Edge)>& length_of,
                                      const Problem& problem, ProblemSolution& solved,
                                      const std::function<void(double)>& progress = {});

}  // namespace planar
