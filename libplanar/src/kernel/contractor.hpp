#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "kernel/move_log.hpp"

namespace planar {

/// A link between two nodes, in the numbering of whoever holds it.
struct PlacedLink {
  std::uint32_t tail;
  std::uint32_t head;
  Width width;
  Link link;
};

/// The moves in one cell, and what they leave of it. Slots are numbered from 0.
struct CellLog {
  std::vector<Kernel::Record> moves;
  std::vector<Width> widths;
  std::vector<Node> heads;

  std::vector<std::uint32_t> kept_nodes;  ///< Ascending.
  std::vector<PlacedLink> kept_links;
};

/// Contracts one cell of a network, by making moves until none is left that makes it smaller.
///
/// Leaves and series go first, since they are never wrong, then stars. No two pivots of one round
/// are neighbours. So few moves depend on any one, and undoing it for a query is cheap: in a chain
/// or a tree of k nodes, O(log k) of them.
class Contractor {
 public:
  struct Rules {
    LinkNames names;
    std::uint32_t first_move;  ///< The number that the cell's first move gets.
    std::uint32_t most_moves;
  };

  /// The cell's nodes are numbered by their positions in `nodes`.
  Contractor(std::span<const Node> nodes, const Rules& rules);

  /// Loops and closed links are dropped, and parallel ones merged.
  void add(const PlacedLink& link);
  /// Keeps a node from becoming a pivot, because it has links to other cells.
  void fix(std::uint32_t node) { junctions_[node].is_fixed = true; }

  CellLog contract() &&;

 private:
  /// A link in one direction. Its reverse is next to it, as for darts.
  using Half = std::uint32_t;
  static constexpr Half no_half = UINT32_MAX;

  struct HalfLink {
    Capacity capacity;
    std::uint32_t head;
    Link link;
    Half next;  ///< From the same tail.
    Half previous;
  };
  struct Junction {
    Half first = no_half;
    std::uint32_t degree = 0;
    std::uint32_t postponed_to_round = 0;
    bool is_fixed = false;
    bool is_gone = false;
  };
  using Arms = std::array<Half, most_arms>;

  void run_rounds(MoveKind last_kind);
  void try_removing(std::uint32_t node, MoveKind last_kind);
  void replace(MoveKind kind, std::uint32_t pivot, std::span<const Half> inputs,
               std::span<const Width> outputs);
  Move log(MoveKind kind, std::uint32_t pivot, std::span<const PlacedLink> inputs);
  void postpone(std::uint32_t node);
  bool has_moves_left() const;

  Width width(Half half) const { return {halves_[half].capacity, halves_[half ^ 1U].capacity}; }
  std::uint32_t head(Half half) const { return halves_[half].head; }
  PlacedLink placed(Half half) const {
    return {head(half ^ 1U), head(half), width(half), halves_[half].link};
  }
  Arms arms_of(std::uint32_t node) const;
  bool have_distinct_heads(std::span<const Half> arms) const;
  Half find(std::uint32_t from, std::uint32_t to) const;
  void attach(const PlacedLink& link);
  void detach(Half half);

  std::span<const Node> nodes_;
  Rules rules_;
  std::vector<Junction> junctions_;
  std::vector<HalfLink> halves_;
  std::vector<Half> unused_;
  std::uint32_t round_ = 0;
  std::vector<std::uint32_t> postponed_;
  CellLog log_;
};

}  // namespace planar
