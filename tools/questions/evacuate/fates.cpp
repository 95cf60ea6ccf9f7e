#include "questions/evacuate/fates.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "questions/shared/neighbourhoods.hpp"

namespace planarflow {
namespace {

using Lack = Evacuation::Lack;

/// Of those with a route who do not get out, so many are caught at each source. The others find no
/// room. Which are which is open, so those whom the closures cut off first count as the caught.
std::vector<Vehicles> caught_by_source(const Study& study, const BestCase& best,
                                       std::span<const SourceOutcome> outcomes) {
  std::vector<Vehicles> caught(outcomes.size());
  Vehicles left = best.times.caught.at_most;
  if (left == 0) return caught;
  std::vector<std::size_t> order(outcomes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {},
                           [&](std::size_t source) { return best.last_chance.at(source); });
  for (const std::size_t source : order) {
    if (best.has_route.at(source))
      left -= caught[source] =
          std::min(left, study.sources[source].vehicles - outcomes[source].sent);
  }
  return caught;
}

/// The sets of connected homes that have any of an amount, the largest first.
template <class AmountOf>
std::vector<Neighbourhood> neighbourhoods_with(const Evacuation& evacuation, AmountOf amount_of) {
  std::map<Node, Vehicles> amounts;
  std::vector<Node> nodes;
  for (const Evacuation::Home& home : evacuation.homes) {
    if (amount_of(home) == 0) continue;
    nodes.push_back(home.node);
    amounts[home.node] += amount_of(home);
  }
  std::vector<Neighbourhood> groups;
  for (std::vector<Node>& group : connected_groups(evacuation.dataset.network(), nodes)) {
    Vehicles vehicles = 0;
    for (const Node node : group) vehicles += amounts[node];
    groups.push_back({std::move(group), vehicles});
  }
  std::ranges::stable_sort(groups, std::greater{}, &Neighbourhood::vehicles);
  return groups;
}

void group_those_left(Evacuation& evacuation) {
  for (const Lack lack : {Lack::route, Lack::room}) {
    const auto stranded = [lack](const Evacuation::Home& home) {
      return home.lack == lack ? home.stranded : 0;
    };
    for (Neighbourhood& group : neighbourhoods_with(evacuation, stranded))
      evacuation.stranded.push_back({std::move(group), lack});
  }
  std::ranges::stable_sort(evacuation.stranded, std::greater{}, &Neighbourhood::vehicles);

  std::map<Node, double> cut_off;
  for (const Evacuation::Home& home : evacuation.homes) {
    if (home.caught > 0 && home.cut_off_minute) cut_off[home.node] = *home.cut_off_minute;
  }
  for (Neighbourhood& found :
       neighbourhoods_with(evacuation, std::mem_fn(&Evacuation::Home::caught))) {
    Evacuation::Caught group{std::move(found)};
    for (const Node node : group.nodes) {
      if (const auto own = cut_off.find(node); own != cut_off.end())
        group.cut_off_minute = std::min(own->second, group.cut_off_minute.value_or(own->second));
    }
    evacuation.caught.push_back(std::move(group));
  }
}

}  // namespace

void tell_fates(const Study& study, const BestCase& best, std::span<const SourceOutcome> outcomes,
                Evacuation& evacuation) {
  const std::vector<Vehicles> caught = caught_by_source(study, best, outcomes);
  evacuation.zones = study.zones;
  for (const Plan::Group& group : study.plan.groups) evacuation.groups.push_back({group.name});
  for (std::size_t index = 0; index < outcomes.size(); ++index) {
    const Study::Source& source = study.sources[index];
    Evacuation::Home& home = evacuation.homes[source.home];
    home.lack = best.has_route.at(index) ? Lack::room : Lack::route;
    home.caught += caught[index];
    home.stranded += source.vehicles - outcomes[index].sent - caught[index];
    home.safe_minute = std::max(home.safe_minute, outcomes[index].safe_minute);
    if (!best.last_chance.empty() && best.has_route.at(index) &&
        best.last_chance.at(index) != planar::never)
      home.cut_off_minute = in_minutes(best.last_chance.at(index));
    for (Evacuation::Part* part :
         {&evacuation.zones[source.zone], &evacuation.groups[source.group]}) {
      part->vehicles += source.vehicles;
      part->caught += caught[index];
      part->safe_minute = std::max(part->safe_minute, outcomes[index].safe_minute);
    }
  }
  group_those_left(evacuation);
}

}  // namespace planarflow
