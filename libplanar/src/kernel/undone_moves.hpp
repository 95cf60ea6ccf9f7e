#pragma once

#include <span>
#include <vector>

#include "base/zeroed_array.hpp"
#include "flow/terminal_roles.hpp"
#include "kernel/core_graph.hpp"
#include "structures/id_queue.hpp"

namespace planar {

/// The moves that a query must undo.
///
/// A move lets its pivot choose its side of the cut, which a terminal cannot. That does no harm if
/// all its neighbours are terminals of its own side. Otherwise the move has a *mixed* input, whose
/// ends have different roles, and is undone. So is each later move that removes an inner neighbour
/// of it, or takes one of its outputs, unless that joins two terminals of one side. A mixed link is
/// made only from mixed links, so following the terminals' borders up the log finds them all. The
/// cost is that of the borders and their dependants, however many nodes the terminals have.
class UndoneMoves {
 public:
  /// The core must outlive this.
  explicit UndoneMoves(const CoreGraph& core);

  void find(const TerminalRoles& terminals);

  bool contains(Move move) const { return is_undone_[move] != 0; }
  std::span<const Move> ascending() const { return undone_; }
  /// Whether the link was made by one of them, and so is not in the query's graph.
  bool has_made(Link link) const {
    return !names_.is_dart(link) && contains(names_.producer(link));
  }

  /// The terminals at the mixed links that no move takes. A node may be listed more than once.
  std::span<const Node> loose_terminals() const { return loose_terminals_; }

 private:
  /// Returns false if no move takes the link.
  bool follow(Move consumer);
  void undo_later(Move move);
  void take_up(Move id, const TerminalRoles& terminals);

  const CoreGraph& core_;
  LinkNames names_;
  IdQueue<Move> waiting_;
  ZeroedArray<Move, std::uint8_t> is_undone_;
  std::vector<Move> undone_;
  std::vector<Node> loose_terminals_;
};

}  // namespace planar
