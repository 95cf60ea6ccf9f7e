// The network: nodes, edges and a capacity for each direction.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "planar/capacity.hpp"
#include "planar/ids.hpp"
#include "planar/shared_array.hpp"

namespace planar {

/// The most nodes of a network. With this limit, 32-bit indices suffice for all that is derived
/// from it.
inline constexpr std::size_t max_nodes = 500'000'000;
/// The most edges of a network, for the same reason.
inline constexpr std::size_t max_edges = 500'000'000;

/// An edge, as the constructor of `Network` takes it.
struct EdgeSpec {
  Node tail{};
  Node head{};
  Capacity capacity = 0;          ///< From tail to head.
  Capacity reverse_capacity = 0;  ///< From head to tail.
};

/// A new capacity for one dart.
struct CapacityChange {
  Dart dart{};
  Capacity capacity = 0;
};

/// The darts of a network, grouped by their tails. Both arrays are paged, or neither.
struct Adjacency {
  /// Where each node's darts start, and then their total number.
  SharedArray<std::uint32_t> first_dart;
  SharedArray<Dart> darts;
};

/// An immutable multigraph with a capacity on each dart. Loops and parallel edges are allowed.
/// Copies share their storage.
class Network {
 public:
  Network() = default;

  /// Throws Fault::bad_input for a negative capacity or an end that is no node, and
  /// Fault::too_large past the limits above or the overflow contract (capacity.hpp).
  Network(std::size_t node_count, std::span<const EdgeSpec> edges);

  /// The same from each dart's head and capacity, without copying them.
  Network(std::size_t node_count, SharedArray<Node> heads, SharedArray<Capacity> capacities);

  /// Puts a stored network together again without reading it, so only the sizes are checked here.
  /// The caller vouches that heads and darts exist and that the capacities have that total. Paged
  /// lists of darts need no more: each is compared with the heads when it is asked for.
  static Network restored(std::size_t node_count, SharedArray<Node> heads,
                          SharedArray<Capacity> capacities, Adjacency adjacency,
                          Capacity finite_total, std::size_t unlimited_darts);

  /// A network with other capacities, which shares this one's nodes and edges. Throws as the
  /// constructors do.
  Network with_capacities(SharedArray<Capacity> capacities) const;

  /// The same for a few darts; of two changes to one, the later counts. A paged network stays
  /// unread. Throws Fault::bad_input for an unknown dart.
  Network with_changes(std::span<const CapacityChange> changes) const;

  std::size_t node_count() const { return node_count_; }
  std::size_t edge_count() const { return heads_.size() / 2; }
  std::size_t dart_count() const { return heads_.size(); }
  IdRange<Node> nodes() const { return first_ids<Node>(node_count()); }
  IdRange<Edge> edges() const { return first_ids<Edge>(edge_count()); }
  IdRange<Dart> darts() const { return first_ids<Dart>(dart_count()); }

  [[gnu::always_inline]] Node head(Dart dart) const { return heads_[index_of(dart)]; }
  [[gnu::always_inline]] Node tail(Dart dart) const { return head(reverse(dart)); }
  [[gnu::always_inline]] Capacity capacity(Dart dart) const { return capacities_[index_of(dart)]; }

  /// Whether the edge has a positive capacity in either direction.
  bool is_open(Edge edge) const {
    return capacity(forward_dart(edge)) > 0 || capacity(backward_dart(edge)) > 0;
  }

  /// The head of each dart.
  const SharedArray<Node>& heads() const { return heads_; }
  const SharedArray<Capacity>& capacities() const { return capacities_; }

  /// The darts whose tail is `node`, in ascending order. They follow those of the node before.
  [[gnu::always_inline]] std::span<const Dart> darts_from(Node node) const {
    if (adjacency_.darts.pager() != nullptr) [[unlikely]]
      return checked_darts_from(node);
    const std::uint32_t* const first = adjacency_.first_dart.data_as_fetched() + index_of(node);
    return {adjacency_.darts.data_as_fetched() + first[0], first[1] - first[0]};
  }
  const Adjacency& adjacency() const { return adjacency_; }

  /// The sum of all finite capacities, which no bounded flow exceeds.
  Capacity finite_total() const { return finite_total_; }

  /// The capacity for solvers to compute with: `unlimited` becomes finite_total() + 1.
  Capacity bounded_capacity(Dart dart) const { return std::min(capacity(dart), finite_total_ + 1); }

 private:
  std::span<const Dart> checked_darts_from(Node node) const;

  void check_sizes() const;
  void add_up_capacities();
  void check_and_index();

  std::size_t node_count_ = 0;
  SharedArray<Node> heads_;
  SharedArray<Capacity> capacities_;
  Adjacency adjacency_;
  Capacity finite_total_ = 0;
  std::size_t unlimited_darts_ = 0;
};

enum class Component : std::uint32_t {};

/// A partition of a network's nodes.
struct Components {
  IdVector<Node, Component> of_node;  ///< Numbered in the order of their first nodes.
  IdVector<Component, std::uint32_t> node_count;
};

/// The connected parts of a network, whatever the directions and capacities.
Components connected_components(const Network& network);

/// The largest parts in which each node reaches each other along darts of positive capacity.
Components strong_components(const Network& network);

}  // namespace planar
