#include "questions/shared/neighbourhoods.hpp"

#include <algorithm>
#include <map>

namespace planarflow {
namespace {

std::string busiest_street(const Dataset& dataset, std::span<const Population::Home> homes) {
  std::map<std::string_view, Vehicles> weights;
  for (const auto [node, vehicles] : homes) {
    for (const Dart dart : dataset.network().darts_from(node))
      weights[dataset.name(edge_of(dart))] += vehicles;
  }
  weights.erase("");
  const auto busiest =
      std::ranges::max_element(weights, {}, &decltype(weights)::value_type::second);
  return busiest == weights.end() ? "" : std::string(busiest->first);
}

}  // namespace

Capacity Neighbourhood::capacity() const {
  Capacity total = 0;
  for (const CutEntry& entry : cut)
    total = std::max(total, entry.capacity) == planar::unlimited ? planar::unlimited
                                                                 : total + entry.capacity;
  return total;
}

void name_neighbourhoods(const Dataset& dataset, const VehiclesByNode& vehicles,
                         std::span<Neighbourhood* const> neighbourhoods) {
  std::vector<std::vector<Population::Home>> groups;
  for (Neighbourhood* neighbourhood : neighbourhoods) {
    std::vector<Population::Home>& homes = groups.emplace_back();
    for (const Node node : neighbourhood->nodes)
      homes.push_back({node, neighbourhood->vehicles > 0 ? vehicles[node] : 1});
    neighbourhood->street = busiest_street(dataset, homes);
  }
  std::vector<PlaceName> names = place_names(dataset, groups);
  for (std::size_t i = 0; i < names.size(); ++i) neighbourhoods[i]->place = std::move(names[i]);
}

std::vector<std::vector<Node>> connected_groups(const planar::Network& network,
                                                std::span<const Node> nodes) {
  IdVector<Node, bool> is_waiting(network.node_count());
  for (const Node node : nodes) is_waiting[node] = true;
  std::vector<std::vector<Node>> groups;
  for (const Node first : nodes) {
    if (!is_waiting[first]) continue;
    is_waiting[first] = false;
    std::vector<Node>& group = groups.emplace_back(1, first);
    for (std::size_t next = 0; next < group.size(); ++next) {
      for (const Dart dart : network.darts_from(group[next])) {
        if (is_waiting[network.head(dart)]) group.push_back(network.head(dart));
        is_waiting[network.head(dart)] = false;
      }
    }
    std::ranges::sort(group);
  }
  return groups;
}

}  // namespace planarflow
