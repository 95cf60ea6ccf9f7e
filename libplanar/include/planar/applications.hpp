// Classic problems that reduce to maximum flows. Each answer comes with its proof, and is found by
// a solve that passed its own check. All throw Error.
#pragma once

#include <optional>
#include <utility>

#include "planar/solve.hpp"

namespace planar {

/// A maximum matching in a bipartite graph, with a vertex cover as its certificate.
struct Matching {
  std::vector<std::size_t> pairs;  ///< Positions in the list of allowed pairs, ascending.

  /// With `right_cover`, a vertex cover: it has one end of every allowed pair. It has as many nodes
  /// as the matching has pairs, so no matching is larger (König's theorem).
  std::vector<std::uint32_t> left_cover;
  std::vector<std::uint32_t> right_cover;
};

/// Chooses the most pairs of which no two share a member. Each side is numbered from 0.
Matching maximum_matching(std::span<const std::pair<std::uint32_t, std::uint32_t>> allowed);

/// A smallest set of edges that disconnects a network.
struct Connectivity {
  std::vector<Edge> cut;   ///< The fewest edges whose removal disconnects the network.
  std::vector<Node> side;  ///< The smaller of the two parts that remain.
};

/// Finds the fewest edges that disconnect the network, in at most n - 1 solves. An edge counts once
/// if it is open in either direction. The network must have at least two nodes.
Connectivity edge_connectivity(const PreparedNetwork& prepared);

/// The same for a network in which some nodes were split into parts. `whole` maps each part to the
/// first part of its node, and `side` lists only first parts.
Connectivity edge_connectivity(const PreparedNetwork& prepared, const IdVector<Node, Node>& whole);

/// A flow that meets all supplies and demands, or the proof that there is none.
struct FeasibleFlow {
  /// A set of nodes that must send out more than the edges that leave it allow.
  struct Obstacle {
    std::vector<Node> nodes;
    Capacity must_leave = 0;  ///< Its supplies less its demands, plus the lower bounds into it.
    Capacity can_leave = 0;
  };

  std::vector<DartFlow> flow;  ///< Empty if there is an obstacle.
  std::optional<Obstacle> obstacle;
};

/// Finds a flow that meets each node's supply, where a negative supply is a demand. Its net flow on
/// each dart is at least that dart's lower bound. The supplies must add up to 0. Of several bounds
/// on one dart the greatest counts.
FeasibleFlow feasible_flow(const PreparedNetwork& prepared,
                           const IdVector<Node, Capacity>& supplies,
                           std::span<const DartFlow> lower_bounds = {});

/// The same under turn rules. An obstacle's amounts then count only the ways out of its nodes that
/// the flow can reach by allowed turns.
FeasibleFlow feasible_flow(const PreparedNetwork& prepared, const TurnRules& turns,
                           const IdVector<Node, Capacity>& supplies,
                           std::span<const DartFlow> lower_bounds = {});

/// The largest matrix that `zero_one_matrix` accepts.
inline constexpr std::size_t max_matrix_cells = 10'000'000;

/// A matrix of zeros and ones with given sums, or the proof that there is none.
struct ZeroOneMatrix {
  /// Rows whose sums need more ones than they can have: all in the given columns, and in each other
  /// column as many as its sum (Gale and Ryser's condition).
  struct Obstacle {
    std::vector<std::size_t> rows;
    std::vector<std::size_t> columns;
    std::int64_t needed = 0;
    std::int64_t possible = 0;
  };

  std::vector<std::vector<bool>> rows;  ///< Empty if there is an obstacle.
  std::optional<Obstacle> obstacle;
};

/// Finds a matrix of zeros and ones with these row and column sums. The two lists must have the
/// same total.
ZeroOneMatrix zero_one_matrix(std::span<const std::int64_t> row_sums,
                              std::span<const std::int64_t> column_sums);

}  // namespace planar
