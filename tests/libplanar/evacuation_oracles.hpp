// How many vehicles can be safe in a time, from time-expanded networks that are built in full.
//
// Where all travel times are whole ticks, a discrete expansion over whole ticks moves exactly as
// much as a continuous flow does (Fleischer and Tardos, Operations Research Letters 23, 1998).
#pragma once

#include "libplanar/random_networks.hpp"
#include "planar/timed_evacuation.hpp"

namespace planar::test {

inline constexpr Time tick = 1'000'000;
inline constexpr Capacity vehicle = 100'000;  ///< What a capacity of 1 lets through in a tick.

struct EvacuationShape {
  std::uint64_t most_nodes = 8;
  std::uint64_t most_ticks = 4;     ///< For an edge.
  std::uint64_t most_vehicles = 9;  ///< For a source.
  bool has_rooms = false;
};

/// Without turn rules, contraflow or node limits. Some edges take no time, or have no limit.
EvacuationProblem random_evacuation(const EvacuationShape& shape, Dice& dice);

struct TownShape {
  std::uint32_t side = 5;
  /// They have a tenth more room than is needed. Without any, two corners are safe.
  std::uint64_t shelters = 0;
};

/// A square grid of streets, some missing and some one-way, with a few vehicles at every node.
EvacuationProblem random_town(const TownShape& shape, Dice& dice);

/// Adds turn rules, and contraflow and node limits. Returns whether it may have added the last two.
bool add_random_rules(Problem& roads, Dice& dice);

/// Curves, closings, capacity steps and perhaps a deadline, at whole ticks up to about `ticks`.
TimedProblem with_random_timing(EvacuationProblem problem, std::uint64_t ticks, Dice& dice);

/// By Boost.Graph, on a copy of each node for each tick. It knows of no rule but the rooms.
Capacity safe_by_expansion(const EvacuationProblem& problem, std::int64_t ticks);

/// By a linear program with a variable for each turn and tick, which knows of all rules.
double safe_by_linear_program(const EvacuationProblem& problem, std::int64_t ticks);

/// The same two under a timing whose times are whole ticks, with the vehicles delayed by so many.
/// If `counted` is given, only the first so many of each source count.
double safe_by_timed_expansion(const TimedProblem& problem, std::int64_t ticks, std::int64_t delay,
                               const IdVector<Group, Capacity>& counted);
double safe_by_timed_linear_program(const TimedProblem& problem, std::int64_t ticks,
                                    std::int64_t delay, const IdVector<Group, Capacity>& counted);

}  // namespace planar::test
