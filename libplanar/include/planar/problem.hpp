// A flow problem with all that a real network adds: limits, turn rules and contraflow.
#pragma once

#include <optional>

#include "planar/limits.hpp"
#include "planar/routes.hpp"

namespace planar {

/// A network with its terminals, limits, turn rules and contraflow.
struct Problem {
  PreparedNetwork prepared;
  LimitedTerminals terminals;
  TurnRules turns = {};
  /// Edges on which either direction may use the capacity of both.
  std::vector<Edge> contraflow = {};

  /// Whether a value may be only an upper bound, as `ProblemSolution` explains.
  bool rules_may_clash() const;
};

/// The flow that starts or ends at one node of a terminal group.
struct TerminalFlow {
  std::size_t group = 0;  ///< The group's index among the sources, or among the sinks.
  Node node{};
  Capacity amount = 0;
};

/// A maximum flow and a minimum cut of a `Problem`.
struct ProblemSolution {
  PreparedNetwork prepared = PreparedNetwork();  ///< With the capacities that contraflow gives.
  Solution solution;  ///< On the darts of `prepared`. Under turn rules, see `Workspace`.

  /// The nodes whose limits are in the cut. `cut_sources` and `cut_sinks` have the indices of the
  /// groups whose limits are in it.
  std::vector<Node> cut_nodes;
  std::vector<std::size_t> cut_sources;
  std::vector<std::size_t> cut_sinks;

  /// What each node of a source sends; `taken` has the same for the sinks. A node that two groups
  /// without a limit share counts for the first.
  std::vector<TerminalFlow> sent;
  std::vector<TerminalFlow> taken;

  /// Turn rules can force a route through one node twice, or along one edge both ways. A node's
  /// limit or a contraflow's lanes are then shared in a way that no cut need prove. Where no flow
  /// was found that holds both those and the rules, the value is only an upper bound, and these are
  /// the nodes at which the flow breaks the limit or a rule, and the edges that it overfills. Both
  /// are empty for an exact value, as they always are without turn rules.
  std::vector<Node> unproved_nodes;
  std::vector<Edge> unproved_edges;

  bool is_exact() const { return unproved_nodes.empty() && unproved_edges.empty(); }
};

/// Solves a problem. Returns only a solution that passed its certificate on the problem's own
/// network. Throws as `Workspace::solve` does, and Fault::bad_input for an unknown node or edge or
/// a negative limit.
ProblemSolution solve(const Problem& problem, const SolveOptions& options = {});

/// Checks what certificate.hpp checks, and also that the flow holds the limits and can be split
/// into routes that obey the rules, except where it says that it is unproved.
std::optional<std::string> find_violation(const Problem& problem, const ProblemSolution& solved);

/// Replaces the flow as `shortest_flow` does, and splits it into routes that obey the rules.
/// Where the rules clash with a limit or a contraflow, it is the shortest within the given flow.
std::vector<Route> shortest_routes(const Problem& problem, ProblemSolution& solved,
                                   std::span<const std::uint32_t> lengths,
                                   const std::function<void(double)>& progress = {});

}  // namespace planar
