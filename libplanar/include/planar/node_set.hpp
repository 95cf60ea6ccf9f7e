// Sets of nodes that serve as large terminals.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "planar/network.hpp"

namespace planar {

/// Some nodes of one network, with the darts that leave them. A flow between two such sets, its cut
/// and its check start from those darts and never list the nodes, so "all but this district" costs
/// no more than the district. It takes a bit for each node of the network. Copies share their
/// storage.
class NodeSet {
 public:
  NodeSet() = default;

  /// Repeated nodes count once. The set also gets the nodes of `interior`, whose edges are not
  /// read: the caller vouches that all their neighbours are in the set.
  /// Throws Fault::bad_input for a node that the network lacks.
  NodeSet(const Network& network, std::span<const Node> nodes, std::span<const Node> interior = {});

  /// All other nodes of the network. It takes time in proportion to the border.
  NodeSet complement() const;

  bool contains(Node node) const {
    return ((word(index_of(node) / 64) >> (index_of(node) % 64)) & 1U) != 0;
  }
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  /// The number of nodes of the whole network.
  std::size_t node_count() const { return node_count_; }

  /// The darts from a node of the set to one outside it, whatever their capacity, ascending.
  std::span<const Dart> border() const { return border_.span(); }

  /// The nodes of the set, ascending.
  std::vector<Node> nodes() const;

  /// The least node that is in both sets, or none. Both must belong to the same network.
  Node first_shared(const NodeSet& other) const;

 private:
  std::uint64_t word(std::size_t index) const { return words_[index] ^ inversion_; }

  std::shared_ptr<const std::uint64_t[]> words_;  // NOLINT(modernize-avoid-c-arrays)
  std::uint64_t inversion_ = 0;                   // All ones where the words list the others.
  SharedArray<Dart> border_;
  std::size_t node_count_ = 0;
  std::size_t size_ = 0;
};

}  // namespace planar
