// How to read a kernel's log.
//
// Links never change. Each is made once, by the network or by a move, and is either an input of one
// later move or a part of the core. A closed link is dropped at once. So the log is a graph
// of dependencies, and any moves can be undone together with all that depend on them.
#pragma once

#include <cassert>
#include <span>

#include "kernel/star_triangle.hpp"

namespace planar {

using Move = Kernel::Move;
using Link = Kernel::Link;
using MoveKind = Kernel::Kind;
using Core = Kernel::Core;
using Vertex = Kernel::Vertex;
using Arc = Kernel::Arc;

constexpr Link reverse(Link link) {
  return Link{index_of(link) ^ 1U};
}

/// A move's inputs all start at its pivot, and are called its *arms*.
inline constexpr std::uint8_t most_arms = 3;
/// The *corners* of a move are the heads of its arms, numbered from 0, and then its pivot.
inline constexpr std::uint8_t pivot_corner = most_arms;

struct Corners {
  std::uint8_t tail;
  std::uint8_t head;
};

/// What all moves of one kind have in common.
struct MoveShape {
  std::uint8_t arm_count;
  std::uint8_t output_count;
  std::array<Corners, most_arms> outputs;
};

inline const MoveShape& shape_of(MoveKind kind) {
  static constexpr std::array<MoveShape, 4> shapes{{
      {1, 0, {}},
      {2, 1, {{{0, 1}}}},
      {2, 1, {{{pivot_corner, 0}}}},
      {3, 3, {{{0, 1}, {1, 2}, {2, 0}}}},
  }};
  return shapes[static_cast<std::size_t>(kind)];
}

/// The numbering of links.
class LinkNames {
 public:
  explicit LinkNames(std::size_t dart_count)
      : dart_count_(static_cast<std::uint32_t>(dart_count)) {}
  explicit LinkNames(const Network& network) : LinkNames(network.dart_count()) {}

  /// The most moves whose outputs can be numbered in 32 bits.
  std::uint32_t most_moves() const { return (UINT32_MAX - dart_count_) / links_per_move; }

  bool is_dart(Link link) const { return index_of(link) < dart_count_; }
  Link output(Move move, std::uint32_t number) const {
    return Link{dart_count_ + links_per_move * index_of(move) + 2 * number};
  }

  /// For a link that is no dart: the move that made it, and which of its outputs it is.
  Move producer(Link link) const { return Move{(index_of(link) - dart_count_) / links_per_move}; }
  std::uint32_t output_number(Link link) const {
    return (index_of(link) - dart_count_) % links_per_move / 2;
  }
  static bool is_reversed(Link link) { return index_of(link) % 2 == 1; }

  /// The same link, if its producer is moved that many places on.
  static Link shifted(Link link, std::uint32_t moves) {
    return Link{index_of(link) + links_per_move * moves};
  }

 private:
  static constexpr std::uint32_t links_per_move = 16;

  std::uint32_t dart_count_;
};

/// Prefetches a move that a pass over the log will reach soon. Reading the log is mostly waiting
/// for memory.
inline void prefetch(const Kernel& kernel, Move move) {
  __builtin_prefetch(kernel.moves.data_as_fetched() + index_of(move));
}

/// One move, with its slots.
class LoggedMove {
 public:
  LoggedMove(const Kernel& kernel, Move move)
      : kernel_(kernel), record_(kernel.moves[index_of(move)]) {}

  MoveKind kind() const { return record_.kind; }
  const MoveShape& shape() const { return shape_of(record_.kind); }
  Node pivot() const { return record_.pivot; }
  Link input(std::uint32_t i) const { return record_.inputs[i]; }
  const Width& width(std::uint32_t i) const { return kernel_.widths[record_.first_slot + i]; }
  const Kernel::Dependents& ties(std::uint32_t i) const {
    return kernel_.ties[record_.first_slot + i];
  }
  Node node_at(std::uint8_t corner) const {
    return corner == pivot_corner ? pivot() : ties(corner).head;
  }

 private:
  const Kernel& kernel_;
  const Kernel::Record& record_;
};

}  // namespace planar
