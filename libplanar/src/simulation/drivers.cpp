#include "simulation/drivers.hpp"

#include <algorithm>
#include <random>

namespace planar::simulation {

std::vector<Simulation::Trip> draw_trips(const SimulationProblem& problem,
                                         const SimulationOptions& options,
                                         const IdVector<Group, Time>& drive) {
  // The standard fixes this generator's numbers, but not those of its distributions.
  std::mt19937_64 random(options.seed);
  const auto fraction = [&] { return static_cast<double>(random() >> 11U) * 0x1p-53; };
  const std::vector<DepartureCurve>& curves = problem.timing.curves;
  std::vector<Capacity> carried(curves.size());
  for (Capacity& part : carried) part = static_cast<Capacity>(random() % problem.vehicle);
  std::vector<std::optional<std::size_t>> farthest(curves.size());

  std::vector<Simulation::Trip> trips;
  for (const Group source : drive.ids()) {
    const DepartureCurve& curve = problem.timing.curve(source);
    Capacity& left = carried[&curve - curves.data()];
    left += problem.roads.terminals.sources[index_of(source)].limit;
    const Capacity count = left / problem.vehicle;
    left %= problem.vehicle;
    const double first = fraction();
    for (Capacity index = 0; index < count; ++index) {
      const double share = (static_cast<double>(index) + first) / static_cast<double>(count);
      const auto parts = static_cast<std::int64_t>(share * DepartureCurve::everyone);
      trips.push_back({.source = source,
                       .is_informed = fraction() < options.informed,
                       .ready = curve.time_beyond(std::min(parts, DepartureCurve::everyone - 1))});
    }
    std::optional<std::size_t>& last = farthest[&curve - curves.data()];
    if (count > 0 && drive[source] != never &&
        (!last || drive[source] > drive[trips[*last].source]))
      last = trips.size() - 1;
  }
  for (std::size_t curve = 0; curve < curves.size(); ++curve) {
    if (farthest[curve])
      trips[*farthest[curve]].ready = curves[curve].time_beyond(DepartureCurve::everyone - 1);
  }
  return trips;
}

}  // namespace planar::simulation
