#include "evacuation/restricted_network.hpp"

#include <algorithm>

#include "evacuation/quickest_routes.hpp"

namespace planar::over_time {

RestrictedNetwork::RestrictedNetwork(const Network& network, const EvacuationGraph& whole)
    : has_(network.dart_count()), importance_(network.dart_count()) {
  const QuickestRoutes routes(whole);
  IdVector<Node, bool> has_vehicles(network.node_count());
  IdVector<Vertex, bool> is_on_route(whole.vertex_count());
  for (const Group source : whole.sources()) {
    Vertex vertex = whole.source_vertex(source);
    for (const Arc arc : whole.arcs_from(vertex)) has_vehicles[whole[arc].end] = true;
    for (; routes.first_arc[vertex] != none<Arc> && !is_on_route[vertex];
         vertex = whole[routes.first_arc[vertex]].head)
      is_on_route[vertex] = true;
  }
  std::size_t left_out = 0;
  for (const Arc arc : whole.arcs()) {
    const EvacuationGraph::ArcData& data = whole[arc];
    if (data.dart == none<Dart>) continue;
    has_[data.dart] = has_vehicles[data.end] || has_vehicles[whole.place(data.tail)] ||
                      (is_on_route[data.tail] && routes.first_arc[data.tail] == arc);
    left_out += has_[data.dart] ? 0 : 1;
  }
  // Unless most darts are left out, restricting saves less than the extra rounds cost.
  const auto kept = static_cast<std::size_t>(std::ranges::count(has_, true));
  is_everything_ = left_out < 2 * kept;
}

bool RestrictedNetwork::add(std::span<const DartFlow> routes,
                            std::span<const DartFlow> reserve_routes) {
  bool is_new = false;
  for (const auto [dart, rate] : routes) {
    is_new = is_new || !has(dart);
    has_[dart] = true;
    importance_[dart] += static_cast<double>(rate);
  }
  for (const DartFlow& flow : reserve_routes) has_[flow.dart] = true;
  return is_new;
}

void RestrictedNetwork::decay_importance() {
  for (double& rate : importance_) rate /= 4;
}

void RestrictedNetwork::add(const Schedule& schedule, double rate_per_vehicle) {
  for (const Schedule::Convoy& convoy : schedule.convoys) {
    for (const Schedule::Leg& leg : schedule.legs_of(convoy))
      importance_[leg.dart] += rate_per_vehicle * static_cast<double>(convoy.vehicles);
  }
}

}  // namespace planar::over_time
