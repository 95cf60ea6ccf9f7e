#include "kernel/cut_expander.hpp"

#include <algorithm>
#include <cassert>

namespace planar {

CutExpander::CutExpander(const KernelProblem& problem)
    : problem_(problem),
      names_(problem.core().network()),
      sides_(problem),
      pivot_sides_(problem.core().move_count()),
      is_expanded_(problem.core().move_count()) {}

FoundCut CutExpander::find(const TerminalRoles& terminals, CutSide wanted, Role smaller) {
  terminals_ = &terminals;
  pivot_sides_.clear();
  is_expanded_.clear();
  sides_.find(wanted, smaller);
  for (const Arc arc : sides_.crossing_arcs()) crossing_.push_back(problem_.graph().link(arc));
  FoundCut cut{.small_side = sides_.small_side()};
  while (!crossing_.empty()) {
    const Link link = crossing_.back();
    crossing_.pop_back();
    send_down(link, cut.darts);
  }
  std::ranges::sort(cut.darts);
  return cut;
}

/// The link leads from the sources' side to the sinks', and is open that way.
void CutExpander::send_down(Link link, std::vector<Dart>& cut) {
  if (names_.is_dart(link)) return cut.push_back(Dart{index_of(link)});
  const Move id = names_.producer(link);
  if (is_expanded_[id] != 0) return;
  is_expanded_.set(id, 1);
  const LoggedMove move(problem_.core().kernel(), id);
  std::array<Role, pivot_corner + 1> sides{};
  if (move.kind() == MoveKind::parallel) {
    sides.fill(LinkNames::is_reversed(link) ? Role::source : Role::sink);
    sides[pivot_corner] = opposite(sides[0]);
  } else {
    settle_pivot(id);
    sides[pivot_corner] = pivot_sides_[id];
    for (std::uint8_t i = 0; i < move.shape().arm_count; ++i) sides[i] = side_of_head(move, i);
  }
  const bool is_along = sides[pivot_corner] == Role::source;
  for (std::uint8_t i = 0; i < move.shape().arm_count; ++i) {
    if (sides[i] == sides[pivot_corner]) continue;
    if ((is_along ? move.width(i).along : move.width(i).against) > 0)
      crossing_.push_back(is_along ? move.input(i) : reverse(move.input(i)));
  }
}

void CutExpander::settle_pivot(Move id) {
  for (unsettled_.assign(1, id); !unsettled_.empty();) {
    const Move top = unsettled_.back();
    const std::size_t waiting = unsettled_.size();
    const LoggedMove move(problem_.core().kernel(), top);
    Capacity cost_at_sources = 0;
    Capacity cost_at_sinks = 0;
    for (std::uint8_t i = 0; pivot_sides_[top] == Role::inner && i < move.shape().arm_count; ++i) {
      const Role side = side_of_head(move, i);
      if (side == Role::inner) unsettled_.push_back(move.ties(i).next_at_head);
      if (side == Role::sink) cost_at_sources += move.width(i).along;
      if (side == Role::source) cost_at_sinks += move.width(i).against;
    }
    if (unsettled_.size() > waiting) continue;
    unsettled_.pop_back();
    if (pivot_sides_[top] != Role::inner) continue;
    const Role cheaper = cost_at_sources < cost_at_sinks ? Role::source : Role::sink;
    pivot_sides_.set(top, cost_at_sources == cost_at_sinks ? opposite(sides_.own_role()) : cheaper);
  }
}

inline Role CutExpander::side_of_head(const LoggedMove& move, std::uint8_t arm) {
  const Kernel::Dependents& ties = move.ties(arm);
  if (const Role role = (*terminals_)[ties.head]; role != Role::inner) return role;
  if (problem_.core().is_after(ties.next_at_head) && !problem_.undone().contains(ties.next_at_head))
    return pivot_sides_[ties.next_at_head];
  const Role own = sides_.own_role();
  return sides_.is_own(problem_.vertex_of(ties.head)) ? own : opposite(own);
}

}  // namespace planar
