#pragma once

#include "planar/simulation.hpp"

namespace planarflow {

/// The problem for its first `counted` sources, with what the others take off its capacities and
/// its rooms.
///
/// In a best case those who count in no time could simply be made to wait, and would load nothing.
/// But nobody guides those who leave unasked. So they are simulated alone, on the routes that are
/// quickest on empty roads, and the others get what they leave free.
planar::TimedProblem after_shadow(planar::SimulationProblem problem, std::size_t counted);

}  // namespace planarflow
