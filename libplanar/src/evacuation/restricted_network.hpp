#pragma once

#include "evacuation/evacuation_graph.hpp"

namespace planar::over_time {

/// The darts that a schedule may use, and how much flow each is expected to carry.
///
/// A zone is often a small part of its network, and expanding all the empty streets around it in
/// time would be most of the work. So this starts with the streets where vehicles start and their
/// quickest routes, and grows by the routes of each lower bound. That is column generation: if some
/// sources need less time in the whole network than in the restricted one, their routes have the
/// darts that are missing.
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

  /// Adds the darts of both flows. Only `routes` adds to their importance. Returns whether `routes`
  /// has a new dart.
  bool add(std::span<const DartFlow> routes, std::span<const DartFlow> reserve_routes);
  /// Raises the importance of the schedule's darts, as if it were a static flow in which each
  /// vehicle has this rate.
  void add(const Schedule& schedule, double rate_per_vehicle);
  /// Scales all importances down, so that the next routes outweigh the earlier ones.
  void decay_importance();
  void add_everything() { is_everything_ = true; }

 private:
  IdVector<Dart, bool> has_;
  IdVector<Dart, double> importance_;  // The rates of all routes that were added.
  bool is_everything_ = false;
};

}  // namespace planar::over_time
