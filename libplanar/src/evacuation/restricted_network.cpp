#include "evacuation/restricted_network.hpp"

#include "evacuation/quickest_routes.hpp"

namespace planar::over_time {
namespace {

/// Below this size, restricting saves less than an extra round would cost.
constexpr std::size_t fewest_arcs_to_restrict = 2000;

}  // namespace

RestrictedNetwork::RestrictedNetwork(const Network& network, const EvacuationGraph& whole)
    : has_(network.dart_count()),
      importance_(network.dart_count()),
      is_everything_(whole.arc_count() < fewest_arcs_to_restrict) {
  add_quickest_routes(whole);
}

void RestrictedNetwork::add_quickest_routes(const EvacuationGraph& whole) {
  const QuickestRoutes routes(whole);
  IdVector<Vertex, bool> is_on_route(whole.vertex_count());
  for (const Group source : whole.sources()) {
    for (Vertex vertex = whole.source_vertex(source);
         routes.first_arc[vertex] != none<Arc> && !is_on_route[vertex];
         vertex = whole[routes.first_arc[vertex]].head) {
      is_on_route[vertex] = true;
      if (const Dart dart = whole[routes.first_arc[vertex]].dart; dart != none<Dart>)
        has_[dart] = true;
    }
  }
}

void RestrictedNetwork::add(std::span<const DartFlow> routes, double rate_per_vehicle) {
  for (const auto [dart, vehicles] : routes) {
    has_[dart] = true;
    importance_[dart] += rate_per_vehicle * static_cast<double>(vehicles);
  }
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
