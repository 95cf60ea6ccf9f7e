// The minimum cut after a change in a narrow part of a network, without moving any flow.
//
// A cut gives each node a side, and its capacity is a sum of terms that depend on two nodes each.
// Such a sum is minimized by dynamic programming over a tree decomposition, with a table that has
// an entry for each *choice* of sides for a separator. One pass up and one down leave two tables at
// each node: what each side costs for the node itself, with the best sides for its descendants, and
// by how much the best whole cut with that choice exceeds the minimum. A change of some darts is
// then carried up from their nodes until its branches have met, and the second table there gives
// the new minimum.
//
// A *part* is a subtree that gets tables. If its top has a separator, the rest of the network,
// however wide, enters through one repair of the flow for each choice for that separator.
#pragma once

#include <optional>

#include "flow/terminal_roles.hpp"
#include "structures/elimination_forest.hpp"

namespace planar {

class CutTables {
 public:
  /// The forest must leave out the terminals, and the solution must be a maximum flow. `tops` must
  /// not lie in each other's subtrees. Time and memory are the sum of 2^separator over those
  /// subtrees. Keeps references to the network, the roles and the forest.
  CutTables(const Network& network, const TerminalRoles& roles, const EliminationForest& forest,
            const Solution& solution, std::span<const Rank> tops);

  /// The node whose tables hold a dart: the end that ranks first. One past all others stands for
  /// the darts from a source to a sink. None if no cut gains from the dart.
  static Rank holder(const Network& network, const TerminalRoles& roles,
                     const EliminationForest& forest, Dart dart);

  /// The maximum value if these different darts close. Returns nothing unless they lie in one part,
  /// or all in parts without a separator, and their branches meet soon.
  std::optional<Capacity> value_if_closed(std::span<const Dart> darts) const;

  /// The same if the open ones become unlimited. It may be `unlimited`.
  std::optional<Capacity> value_if_widened(std::span<const Dart> darts) const;

 private:
  /// Indexed by a choice of sides, in which bit i is set if member i of a separator is on the
  /// sinks' side. In a *full* table bit 0 is for the node itself, and its separator follows.
  using Table = std::vector<Capacity>;

  std::span<const Rank> separator(Rank rank) const;
  Rank parent(Rank rank) const;
  std::size_t choice_count(Rank rank) const { return std::size_t{1} << separator(rank).size(); }
  std::size_t bit_of(Rank member, Rank rank) const;

  template <class Visit>
  void for_each_choice(Rank child, Visit visit) const;
  void add_dart(Rank rank, Dart dart, Capacity amount, Table& full) const;
  void add_child(Rank child, std::span<const Capacity> costs, Table& full) const;
  void load_side_costs(Rank rank, Table& full) const;

  void pass_up();
  void solve_separators(const Solution& solution, std::span<const Rank> tops);
  void pass_down();
  std::optional<Capacity> value_after(std::span<const Dart> darts, bool closes) const;

  const Network& network_;
  const TerminalRoles& roles_;
  const EliminationForest& forest_;
  Capacity value_;
  Rank root_;  // An extra root, the parent of all nodes without a separator.
  // The top of its part, or none. Parts without a separator have the root.
  IdVector<Rank, Rank> top_;
  IdVector<Rank, std::size_t> first_entry_;
  Table sink_side_cost_;  // The cost of the sinks' side less that of the sources' side.
  // The excess over the minimum cut. Between the two passes, the least cost of the subtree.
  Table surplus_;
};

}  // namespace planar
