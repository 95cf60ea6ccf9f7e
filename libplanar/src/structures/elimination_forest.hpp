#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "planar/network.hpp"

namespace planar {

/// A node's place in the order of elimination.
enum class Rank : std::uint32_t {};

/// A tree decomposition of the narrow parts of a network, found in linear time.
///
/// To *eliminate* a node is to remove it and join its neighbours, its *separator*, to each other.
/// The node with the fewest neighbours goes first, until all that are left have more than
/// `max_separator`. They are the *core*, and rank after the others. A node's parent is the first of
/// its separator to be eliminated. So every edge that leaves a subtree ends in the separator of
/// that subtree's top, and a separator lies within the parent and the parent's separator.
class EliminationForest {
 public:
  static constexpr std::uint32_t max_separator = 12;

  /// Closed edges and the `absent` nodes are left out. Nodes with at most `tied_separator`
  /// neighbours count as equally narrow and go in turn, which gives larger separators, and
  /// logarithmic depth where those stay within it.
  EliminationForest(const Network& network, std::span<const Node> absent,
                    std::uint32_t tied_separator);

  /// Eliminates along the network, from one end, so that a strip gets separators as large as it is
  /// wide, where the narrowest first can give twice that. Returns nothing if that would leave a
  /// core.
  static std::optional<EliminationForest> along_strip(const Network& network,
                                                      std::span<const Node> absent);

  /// The sum of 2^separator, in which a node of the core counts as wider than any other.
  std::size_t weight() const;

  IdRange<Rank> eliminated() const { return first_ids<Rank>(first_separator_.size() - 1); }
  bool is_eliminated(Rank rank) const { return rank < eliminated().last; }

  /// None for an absent node.
  Rank rank(Node node) const { return ranks_[node]; }
  Node node(Rank rank) const { return nodes_[rank]; }

  /// Ascending.
  std::span<const Rank> separator(Rank rank) const {
    return {separators_.data() + first_separator_[index_of(rank)],
            separators_.data() + first_separator_[index_of(rank) + 1]};
  }

  /// None if the separator is empty or lies in the core.
  Rank parent(Rank rank) const {
    const std::span<const Rank> around = separator(rank);
    return !around.empty() && is_eliminated(around.front()) ? around.front() : none<Rank>;
  }

 private:
  EliminationForest() = default;
  /// Ranks the nodes that are listed, and takes the separators of those that were eliminated.
  void finish(std::size_t node_count, std::span<const Node> separators);

  IdVector<Node, Rank> ranks_;
  IdVector<Rank, Node> nodes_;
  std::vector<std::size_t> first_separator_{0};
  std::vector<Rank> separators_;
};

}  // namespace planar
