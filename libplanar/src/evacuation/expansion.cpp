#include "evacuation/expansion.hpp"

#include <algorithm>

#include "evacuation/convoys.hpp"
#include "evacuation/quickest_routes.hpp"
#include "network/overflow.hpp"

namespace planar::over_time {

Expansion::Expansion(const Phases& phases, Time step, IdVector<Arc, Capacity> capacities,
                     const GroupAmounts& vehicles, const GroupAmounts& rooms,
                     std::size_t most_steps)
    : phases_(phases),
      clocks_(phases, step),
      contracted_(phases.graph(), clocks_, std::move(capacities), vehicles),
      expanded_(contracted_.graph()),
      earliest_(expanded_, contracted_.vehicles(), rooms, most_steps),
      cut_before_(earliest_.terminal_cut()) {}

GroupAmounts Expansion::vehicles_left() const {
  return contracted_.left_to_members(earliest_.flow().vehicles());
}

void Expansion::fill_shelters(std::vector<Group> shelters, std::size_t steps) {
  if (shelters.empty() || steps == 0) return;
  const EvacuationGraph& graph = phases_.graph();
  const QuickestRoutes back(graph, Towards::sources);
  std::ranges::stable_sort(shelters, std::greater{},
                           [&](Group sink) { return back.time[graph.sink_vertex(sink)]; });
  earliest_.fill_shelters(shelters, static_cast<std::uint32_t>(steps));
}

void Expansion::add_step(Time earliest_end) {
  cut_before_ = earliest_.terminal_cut();
  safe_before_ = safe();
  earliest_.add_step();
  if (steps() >= earliest_end / step()) earliest_.reassign_shelters();
}

CutOverTime Expansion::terminal_cut() const {
  CutOverTime cut{{}, cut_before_.is_full};
  for (const Group member : contracted_.full().sources())
    cut.is_held.push_back(cut_before_.is_held[contracted_.gathered(member)]);
  return cut;
}

// The vehicles of a step arrive evenly during it, or sooner.
Time Expansion::enough_for(Capacity vehicles) const {
  const WideCapacity part =
      WideCapacity{vehicles - safe_before_} * step() / (safe() - safe_before_);
  return (steps() - 1) * step() + static_cast<Time>(part) + 1;
}

Schedule Expansion::schedule(const Problem& roads) const {
  return convoys_of(earliest_.flow(), contracted_, roads);
}

}  // namespace planar::over_time
