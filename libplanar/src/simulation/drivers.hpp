#pragma once

#include "planar/simulation.hpp"

namespace planar::simulation {

/// The whole vehicles of the sources, with their times and kinds. `drive` has each source's time to
/// safety on empty roads, or `never`.
///
/// Fractions of a vehicle are carried on from source to source, so the total is kept. A source's
/// vehicles are ready at evenly spaced shares of its curve, from a random one on. In a flow some
/// part of every source is last. So that whole vehicles have no luck with that, the last one of the
/// farthest source is ready at the very end of its curve.
std::vector<Simulation::Trip> draw_trips(const SimulationProblem& problem,
                                         const SimulationOptions& options,
                                         const IdVector<Group, Time>& drive);

}  // namespace planar::simulation
