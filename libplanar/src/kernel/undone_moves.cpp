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
  loose_terminals_.clear();
  for (const Role side : {Role::source, Role::sink}) {
    for (const Dart dart : terminals.set(side).border()) {
      if (!follow(core_.consumer(edge_of(dart))))
        loose_terminals_.push_back(core_.network().tail(dart));
    }
  }
  while (!waiting_.empty()) take_up(waiting_.take_least(), terminals);
}

inline bool UndoneMoves::follow(Move consumer) {
  if (!core_.is_after(consumer)) return false;
  prefetch(core_.kernel(), consumer);
  waiting_.insert(consumer);
  return true;
}

inline void UndoneMoves::undo_later(Move move) {
  if (follow(move)) is_undone_[move] = 1;
}

inline void UndoneMoves::take_up(Move id, const TerminalRoles& terminals) {
  const LoggedMove move(core_.kernel(), id);
  const MoveShape& shape = move.shape();
  std::array<Role, pivot_corner + 1> roles{};
  roles[pivot_corner] = terminals[move.pivot()];
  const bool is_undone =
      contains(id) || (move.kind() != MoveKind::parallel && roles[pivot_corner] != Role::inner);
  if (is_undone) {
    is_undone_[id] = 1;
    undone_.push_back(id);
  }
  for (std::uint8_t i = 0; i < shape.arm_count; ++i) {
    roles[i] = terminals[move.ties(i).head];
    // A neighbour gets a link back even where the move left it none.
    if (is_undone && roles[i] == Role::inner) undo_later(move.ties(i).next_at_head);
  }
  for (std::uint8_t i = 0; i < shape.output_count; ++i) {
    const auto [tail, head] = shape.outputs[i];
    if (roles[tail] == roles[head] && (roles[tail] != Role::inner || !is_undone)) continue;
    if (is_undone) {
      undo_later(move.ties(i).consumer);
    } else if (!follow(move.ties(i).consumer)) {
      if (roles[tail] != Role::inner) loose_terminals_.push_back(move.node_at(tail));
      if (roles[head] != Role::inner) loose_terminals_.push_back(move.node_at(head));
    }
  }
}

}  // namespace planar
