#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "planar/node_set.hpp"
#include "planar/solve.hpp"

namespace planar {

enum class Role : std::uint8_t { inner, source, sink };

constexpr Role opposite(Role side) {
  return side == Role::source ? Role::sink : Role::source;
}

/// The terminals of one query, and each node's role in constant time.
class TerminalRoles {
 public:
  TerminalRoles() = default;

  /// Both throw Fault::bad_input for an empty side, an unknown node or a node on both sides.
  TerminalRoles(const Network& network, const Terminals& terminals);
  TerminalRoles(const Network& network, NodeSet sources, NodeSet sinks);

  Role operator[](Node node) const {
    return static_cast<Role>((sets_[0].contains(node) ? 1 : 0) + (sets_[1].contains(node) ? 2 : 0));
  }
  const NodeSet& set(Role side) const { return sets_[side == Role::source ? 0 : 1]; }

  /// The side's least node.
  Node first(Role side) const { return firsts_[side == Role::source ? 0 : 1]; }

  /// The node that stands for `node` once all sources are merged into one, and all sinks too.
  Node merged(Node node) const {
    const Role role = (*this)[node];
    return role == Role::inner ? node : first(role);
  }

  /// The sources and then the sinks. The first call builds the list, and so is not thread-safe.
  std::span<const Node> all() const;
  std::span<const Node> sources() const { return all().first(sets_[0].size()); }
  std::span<const Node> sinks() const { return all().last(sets_[1].size()); }

 private:
  std::array<NodeSet, 2> sets_;
  std::array<Node, 2> firsts_{};
  mutable std::vector<Node> listed_;
};

}  // namespace planar
