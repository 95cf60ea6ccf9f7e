#pragma once

#include "evacuation/evacuation_graph.hpp"

namespace planar::over_time {

/// The darts that a schedule may use, and how much each matters.
///
/// A zone is often a small part of its network, and an expansion of all the empty streets around it
/// would cost most of the time. So it gets the streets where vehicles start and their quickest
/// routes, and then the routes of each lower bound. That is column generation: if a suspect needs
/// less time in the whole network than in the corridors, its routes have what they lack.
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

  /// Spare routes get no importance. Returns whether any dart of the others is new.
  bool add(std::span<const DartFlow> routes, std::span<const DartFlow> reserve_routes);
  /// It counts as a steady flow in which each vehicle has this rate.
  void add(const Schedule& schedule, double rate_per_vehicle);
  /// Lets what is added next count for more than all before.
  void decay_importance();
  void add_everything() { is_everything_ = true; }

 private:
  IdVector<Dart, bool> has_;
  IdVector<Dart, double> importance_;  // The rates of all routes that were added.
  bool is_everything_ = false;
};

}  // namespace planar::over_time
