#include "kernel/undone_moves.hpp"

namespace planar {

UndoneMoves::UndoneMoves(const CoreGraph& core)
    : core_(core),
      names_(core.network()),
      waiting_(core.move_count()),
      is_undone_(core.move_count()) {}

void UndoneMoves::find(const TerminalRoles& terminals) {
  for (const Move move : undone_) is_undone_[move] = 0;
  undone_.clear();
  const Network& network = core_.network();
  loose_ends_.clear();
  for (const Role side : {Role::source, Role::sink}) {
    for (const Dart dart : terminals.set(side).border())
      follow(core_.consumer(edge_of(dart)), network.tail(dart), network.head(dart));
  }
  while (!waiting_.empty()) {
    const Move id = waiting_.take_least();
    const LoggedMove move(core_.kernel(), id);
    if (contains(id) ||
        (move.kind() != MoveKind::parallel && terminals[move.pivot()] != Role::inner)) {
      is_undone_[id] = 1;
      undone_.push_back(id);
      undo_dependants(move);
    } else {
      follow_mixed_outputs(move, terminals);
    }
  }
}

inline void UndoneMoves::follow(Move consumer, Node tail, Node head) {
  if (core_.is_after(consumer)) {
    prefetch(core_.kernel(), consumer);
    return waiting_.insert(consumer);
  }
  loose_ends_.push_back(tail);
  loose_ends_.push_back(head);
}

inline void UndoneMoves::follow_mixed_outputs(const LoggedMove& move,
                                              const TerminalRoles& terminals) {
  const MoveShape& shape = move.shape();
  for (std::uint32_t i = 0; i < shape.output_count; ++i) {
    const Node tail = move.node_at(shape.outputs[i].tail);
    const Node head = move.node_at(shape.outputs[i].head);
    if (terminals[tail] != terminals[head]) follow(move.ties(i).consumer, tail, head);
  }
}

// A neighbour gets a link back even where the move left it none, so its own next move goes too.
inline void UndoneMoves::undo_dependants(const LoggedMove& move) {
  for (std::uint32_t i = 0; i < move.shape().arm_count; ++i) {
    for (const Move later : {move.ties(i).consumer, move.ties(i).next_at_head}) {
      if (!core_.is_after(later)) continue;
      prefetch(core_.kernel(), later);
      is_undone_[later] = 1;
      waiting_.insert(later);
    }
  }
}

}  // namespace planar
