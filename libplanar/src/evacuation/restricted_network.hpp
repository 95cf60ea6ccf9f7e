#pragma once

#include "evacuation/evacuation_graph.hpp"

namespace planar::over_time {

/// The routes of a lower bound have no slack, so they matter more to the clocks than other routes.
inline constexpr double weight_of_static_routes = 0.25;

/// The darts that a schedule may use, and how much flow each is expected to carry.
///
/// A good schedule uses about one way out of each node, and most of the work in a time expansion
/// goes into the ways that it ends up not using. So this starts with the quickest route of each
/// source, and grows by the darts of static flows. Those of the lower bounds are column generation:
/// if some sources need less time in the whole network than in the restricted one, their routes
/// have the darts that are missing. A small network is not restricted.
class RestrictedNetwork {
 public:
  /// `whole` holds every route.
  RestrictedNetwork(const Network& network, const EvacuationGraph& whole);

  bool has(Dart dart) const { return is_everything_ || has_[dart]; }
  DartTest test() const {
    return [this](Dart dart) { return has(dart); };
  }
  bool is_everything() const { return is_everything_; }
  const IdVector<Dart, double>& importance() const { return importance_; }

  void add_quickest_routes(const EvacuationGraph& whole);
  /// Adds the darts of both flows. Only `routes` adds to their importance. Returns whether `routes`
  /// has a new dart.
  bool add(std::span<const DartFlow> routes, std::span<const DartFlow> reserve_routes);
  bool add(std::span<const DartFlow> routes) { return add(routes, routes.first(0)); }
  /// Adds the darts of a flow that counts vehicles, each of which adds this rate to the importance.
  void add(std::span<const DartFlow> routes, double rate_per_vehicle);
  /// Raises the importance of the schedule's darts, as if it were a static flow in which each
  /// vehicle has this rate.
  void add(const Schedule& schedule, double rate_per_vehicle);
  /// Scales all importances down, so that the next routes outweigh the earlier ones.
  void decay_importance();
  void add_everything() { is_everything_ = true; }

 private:
  IdVector<Dart, bool> has_;
  IdVector<Dart, double> importance_;  // The rates of all routes that were added.
  bool is_everything_;
};

}  // namespace planar::over_time
