// What must not fail together, and what to build. Both problems are NP-hard, so each answer comes
// with a bound. Unless the time limit ends a search, its result is the same on every machine.
#pragma once

#include <cmath>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "planar/problem.hpp"
#include "planar/trips.hpp"

namespace planar {

struct SearchLimits {
  /// After these seconds a search gives the best that it has found, and its bound.
  double seconds = HUGE_VAL;
  /// Gets a guess at the share done. An exception that it throws ends the search.
  std::function<void(double)> progress = {};
};

/// The worst closures of at most some number of roads.
struct JointClosure {
  /// Positions among the candidates. They are fewer than allowed where more would cost nothing.
  std::vector<std::uint32_t> roads;
  Capacity value = 0;     ///< What they leave, as `solve` has found and checked it.
  Capacity at_least = 0;  ///< No such number of candidates leaves less.

  bool is_worst() const { return at_least == value; }
};

struct Interdiction {
  /// The dual of a plane network applies where the terminals share a face, each candidate is one
  /// edge, and there are no turn rules or limits. Branching applies always.
  enum class Method { automatic, planar_dual, branching };

  std::vector<JointClosure> curve;  ///< For one road, for two, and so on.
  Method method = Method::automatic;
  std::size_t flows = 0;     ///< The maximum flows that branching solved.
  std::size_t branches = 0;  ///< How often it split a problem in two.
};

struct InterdictionOptions {
  std::size_t most_roads = 1;
  SearchLimits limits = {};
  Interdiction::Method method = Interdiction::Method::automatic;
  /// The worst single candidate, if the caller has it from `importance`. It is then not searched
  /// for.
  std::optional<JointClosure> worst_single = std::nullopt;
};

/// The closures that leave the least flow. A candidate is any set of edges, and no two share one.
/// Of two that follow each other without a junction, the earlier candidate is named.
///
/// Where turn rules clash with a node's limit or a contraflow (`ProblemSolution`), `at_least` holds
/// only if flow may make any turn at that node, and use those lanes both ways.
///
/// Throws as `solve` does, and Fault::not_applicable for a method that does not apply.
Interdiction worst_closures(const Problem& problem, std::span<const std::vector<Edge>> candidates,
                            const InterdictionOptions& options);

/// Changes that are built together. Where several built projects give one dart or node a capacity,
/// the greatest counts. A new link is an edge that is closed until a project opens it.
struct Project {
  std::int64_t cost = 0;  ///< 0 or more. All together are at most `max_total_capacity`.
  std::vector<CapacityChange> darts;
  std::vector<NodeLimit> nodes = {};
  std::vector<Edge> contraflow = {};
};

/// A set of projects, and the flow or the multiplier with it.
template <class Value>
struct Programme {
  std::vector<std::uint32_t> projects;  ///< Their positions, ascending.
  std::int64_t cost = 0;
  Value value{};
};

template <class Value, class Bound>
struct Upgrade {
  /// By rising cost and value, from the best that costs nothing to the best within the budget. Each
  /// is the cheapest with its value. Two multipliers count as equal if their bounds overlap.
  std::vector<Programme<Value>> frontier;
  Bound bound{};  ///< No set within the budget exceeds it.

  /// Whether the last of the frontier is proved to be the best, and the cheapest of those.
  bool is_best = false;
  bool is_cheapest = false;
  /// Whether the same holds for all the others. Of more than 40, some may then still be left out,
  /// but only within 1% of the budget from the next.
  bool has_whole_frontier = false;
  std::size_t sets_solved = 0;
};

using FlowUpgrade = Upgrade<Capacity, Capacity>;
using TripUpgrade = Upgrade<Bounds, double>;

/// The projects within the budget that give the greatest flow. `solve` has checked the last value.
/// Where turn rules clash with a node's limit or a contraflow, the others are upper bounds.
/// Throws as `solve` does, and Fault::bad_input for a negative cost or an unknown dart or node.
FlowUpgrade best_projects(const Problem& problem, std::span<const Project> projects,
                          std::int64_t budget, const SearchLimits& limits = {});

/// The same for the multiplier of `reserve`. All pairs count, so it is 0 while one has no route.
TripUpgrade best_projects(const TripProblem& problem, std::span<const Project> projects,
                          std::int64_t budget, const SearchLimits& limits = {});

/// The problem with some of the projects built, which are given by their positions.
Problem with_projects(Problem problem, std::span<const Project> projects,
                      std::span<const std::uint32_t> built);
TripProblem with_projects(TripProblem problem, std::span<const Project> projects,
                          std::span<const std::uint32_t> built);

}  // namespace planar
