#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "base/sparse_map.hpp"
#include "planar/solve.hpp"

namespace planar {

enum class Role : std::uint8_t { inner, source, sink };

constexpr Role opposite(Role side) {
  return side == Role::source ? Role::sink : Role::source;
}

/// The terminals of one query, without repeats, and each node's role in constant time.
class TerminalRoles {
 public:
  explicit TerminalRoles(std::size_t node_count) : node_count_(node_count), roles_(node_count) {}

  /// Throws Fault::bad_input for an empty side, an unknown node or a node on both sides.
  void assign(const Terminals& terminals);

  Role operator[](Node node) const { return roles_[node]; }
  std::span<const Node> all() const { return roles_.written(); }
  std::span<const Node> sources() const { return all().first(source_count_); }
  std::span<const Node> sinks() const { return all().subspan(source_count_); }

  /// The node that stands for `node` once all sources are merged into one, and all sinks too.
  Node merged(Node node) const {
    if (roles_[node] == Role::inner) return node;
    return roles_[node] == Role::source ? all().front() : all().back();
  }

 private:
  void mark(std::span<const Node> nodes, Role role);

  std::size_t node_count_;
  std::size_t source_count_ = 0;
  SparseMap<Node, Role> roles_;
};

}  // namespace planar
