#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "planar/network.hpp"

namespace planar {

/// All parallel routes between two nodes, in one direction. Like darts, links come in pairs.
/// A link that is just one dart has that dart's number; the *bundles* are numbered after those.
enum class Link : std::uint32_t {};
constexpr Link reverse(Link link) {
  return Link{index_of(link) ^ 1U};
}

/// Series-parallel reduction: parallel edges merge into links, and every node with at most two
/// links is eliminated, until only the *core* is left. Dead-end trees and chains vanish that way.
///
/// No flow can pass a node with one link, so it simply goes. What passes a node with two is bounded
/// in each direction by the smaller capacity, so the node becomes one more route of a *bypass*
/// between its neighbours. A link's capacity is always the sum over its routes. Flows between core
/// nodes are thus preserved, and flow on a link can be handed down to the edges route by route.
///
/// The nodes *above* an eliminated node are its neighbours when it went, and those above them. To
/// make it a terminal, bring it back together with all of those. Each round eliminates an
/// independent set, so a chain or a tree of k nodes has only O(log k) above any of them.
class Reduction {
 public:
  /// What an eliminated node leaves behind.
  struct Elimination {
    /// Its links when it went, to nodes that went later or never. Missing ones are none.
    std::array<Link, 2> up = {none<Link>, none<Link>};
    /// The bundle, from the head of up[0] to the head of up[1], that took over its through
    /// capacity.
    Link bypass = none<Link>;
  };

  /// One route of a link: an edge of the network, or the passage through an eliminated node.
  struct Route {
    Dart dart = none<Dart>;
    Node through = none<Node>;
  };

  explicit Reduction(const Network& network);

  bool in_core(Node node) const { return in_core_[node]; }
  const std::vector<Link>& core_links() const { return core_links_; }  ///< One of each pair.
  const Elimination& elimination(Node node) const { return eliminations_[node]; }

  bool is_dart(Link link) const { return index_of(link) < dart_count_; }
  Node head(Link link) const {
    return is_dart(link) ? network_.head(Dart{index_of(link)}) : bundle(link).heads[side(link)];
  }
  Node tail(Link link) const { return head(reverse(link)); }
  Capacity capacity(Link link) const {
    return is_dart(link) ? network_.bounded_capacity(Dart{index_of(link)})
                         : bundle(link).capacities[side(link)];
  }

  /// The two links that pass through an eliminated node in the direction of `bypass`.
  std::array<Link, 2> passage(Node node, Link bypass) const {
    const auto [first, second] = eliminations_[node].up;
    if (bypass == eliminations_[node].bypass) return {reverse(first), second};
    return {reverse(second), first};
  }

  Capacity passage_capacity(Node node, Link bypass) const {
    const auto [in, out] = passage(node, bypass);
    return std::min(capacity(in), capacity(out));
  }

  /// Calls `visit(route, is_last)` for a bundle's routes, in its direction, until it returns false.
  template <class Visit>
  void for_each_route(Link link, Visit visit) const {
    for (Part part = bundle(link).first;; part = more_parts_[part.next]) {
      Route route;
      if (part.route < dart_count_) {
        route.dart = Dart{part.route ^ side(link)};
      } else {
        route.through = Node{part.route - dart_count_};
      }
      if (!visit(route, part.next == no_part) || part.next == no_part) return;
    }
  }

 private:
  class Builder;
  static constexpr std::uint32_t no_part = UINT32_MAX;

  struct Part {
    std::uint32_t route;  ///< A dart along the bundle's even link, or the dart count plus a node.
    std::uint32_t next;   ///< In `more_parts_`.
  };
  struct Bundle {
    std::array<Capacity, 2> capacities;
    std::array<Node, 2> heads;
    Part first;
  };

  static std::uint32_t side(Link link) { return index_of(link) % 2; }
  std::size_t bundle_index(Link link) const { return (index_of(link) - dart_count_) / 2; }
  const Bundle& bundle(Link link) const { return bundles_[bundle_index(link)]; }

  Network network_;
  std::uint32_t dart_count_;
  std::vector<Bundle> bundles_;
  std::vector<Part> more_parts_;
  IdVector<Node, Elimination> eliminations_;
  IdVector<Node, bool> in_core_;
  std::vector<Link> core_links_;
};

}  // namespace planar
