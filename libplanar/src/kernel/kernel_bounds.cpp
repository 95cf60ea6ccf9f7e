#include "kernel/move_log.hpp"
#include "planar/kernel.hpp"

namespace planar {

KernelBounds::KernelBounds(const Kernel& kernel, const Kernel::Core& core, std::size_t node_count,
                           std::size_t dart_count)
    : nodes_(node_count),
      darts_(dart_count),
      moves_(kernel.moves.size()),
      used_moves_(kernel.outer.move_count),
      slots_(kernel.ties.size()),
      vertices_(core.nodes.size()),
      arcs_(core.arcs.size()) {}

bool KernelBounds::admits(Move position, const Kernel::Record& move) const {
  const MoveKind last_kind = index_of(position) < used_moves_ ? MoveKind::star : MoveKind::flip;
  if (move.kind > last_kind || index_of(move.pivot) >= nodes_) return false;
  const std::size_t count =
      move.kind == MoveKind::flip ? move.inputs.size() : shape_of(move.kind).arm_count;
  return move.first_slot + count <= slots_ &&
         std::ranges::all_of(std::span(move.inputs).first(count),
                             [&](Link input) { return is_made_before(input, index_of(position)); });
}

bool KernelBounds::admits(const Kernel::Dependents& ties) const {
  return index_of(ties.head) < nodes_ && admits(ties.next_at_head) && admits(ties.consumer);
}

bool KernelBounds::admits(const Kernel::CoreArc& arc) const {
  return index_of(arc.head) < vertices_ && index_of(arc.twin) < arcs_ &&
         admits(Width{arc.capacity});
}

bool KernelBounds::admits(Width width) {
  return std::min(width.along, width.against) >= 0 &&
         std::max(width.along, width.against) <= max_total_capacity;
}

bool KernelBounds::is_made_before(Link link, std::size_t move) const {
  const LinkNames names(darts_);
  if (names.is_dart(link)) return true;
  const std::size_t producer = index_of(names.producer(link));
  return producer < move && (producer >= used_moves_ || names.output_number(link) < most_arms);
}

}  // namespace planar
