#include "kernel/flow_expander.hpp"

#include <algorithm>
#include <cassert>

namespace planar {

FlowExpander::FlowExpander(const Kernel& kernel, const Network& network)
    : kernel_(kernel),
      network_(network),
      names_(network),
      gathering_(kernel.moves.size()),
      gains_at_(kernel.moves.size()),
      cleaner_(network.node_count()) {}

void FlowExpander::expand(const KernelProblem& problem, const TerminalRoles& terminals,
                          std::vector<DartFlow>& flow) {
  arrived_.clear();
  problem.graph().for_each_flow([&](Vertex /*tail*/, Arc arc, Capacity amount) {
    arrived_.push_back({problem.graph().link(arc), amount});
  });
  may_have_cycles_ = !problem.has_clean_flow();
  expand_down_to(Move{kernel_.outer.move_count});
  if (may_have_cycles_) remove_cycles(terminals);
  expand_down_to(Move{0});
  flow.reserve(flow.size() + arrived_.size());
  for (const auto [link, amount] : arrived_) flow.push_back({Dart{index_of(link)}, amount});
}

void FlowExpander::expand_down_to(Move floor) {
  floor_ = names_.output(floor, 0);
  std::size_t kept = 0;
  for (const LinkFlow flow : arrived_) {
    if (flow.amount == 0) continue;
    if (flow.link < floor_) {
      arrived_[kept++] = flow;
    } else {
      arriving_.push_back(flow);
    }
  }
  arrived_.resize(kept);
  gains_.clear();
  while (true) {
    // In the order of arrival, so that the next link's loads need not wait for this one's.
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows meanwhile.
    for (std::size_t next = 0; next < arriving_.size(); ++next) take_up(arriving_[next]);
    arriving_.clear();
    if (gathering_.empty()) return;
    undo_gathered(gathering_.take_greatest());
  }
}

/// A negative amount runs against the link.
inline void FlowExpander::send(Link link, Capacity amount) {
  if (amount == 0) return;
  const LinkFlow flow = amount > 0 ? LinkFlow{link, amount} : LinkFlow{reverse(link), -amount};
  if (link < floor_) return arrived_.push_back(flow);
  prefetch(kernel_, names_.producer(link));
  arriving_.push_back(flow);
}

inline void FlowExpander::take_up(LinkFlow flow) {
  const Move id = names_.producer(flow.link);
  const LoggedMove move(kernel_, id);
  const Capacity amount = LinkNames::is_reversed(flow.link) ? -flow.amount : flow.amount;
  if (move.kind() == MoveKind::series) {
    send(move.input(0), -amount);
    send(move.input(1), amount);
  } else if (move.kind() == MoveKind::parallel) {
    const Capacity on_first = std::clamp(amount, -move.width(0).against, move.width(0).along);
    send(move.input(0), on_first);
    send(move.input(1), amount - on_first);
  } else {
    if (gains_at_[id] == 0) {
      gains_.emplace_back();
      gains_at_[id] = static_cast<std::uint32_t>(gains_.size());
      gathering_.insert(id);
    }
    Gains& gains = gains_[gains_at_[id] - 1];
    const auto [tail, head] = move.shape().outputs[names_.output_number(flow.link)];
    gains[tail] -= amount;
    gains[head] += amount;
  }
}

inline void FlowExpander::undo_gathered(Move id) {
  const LoggedMove move(kernel_, id);
  Gains& gains = gains_[std::exchange(gains_at_[id], 0) - 1];
  assert(gains[pivot_corner] == 0 && "flow is conserved at the pivot");
  if (move.kind() == MoveKind::flip) {
    // The chord, from a to b, carries as little as lets both arms hold the rest.
    const Width to_a = move.width(0);
    const Width to_b = move.width(1);
    const Capacity least = std::max(-to_a.against - gains[0], gains[1] - to_b.along);
    const Capacity most = std::min(to_a.along - gains[0], gains[1] + to_b.against);
    const Capacity on_chord = std::min(std::max<Capacity>(0, least), most);
    assert(-move.width(4).against <= on_chord && on_chord <= move.width(4).along);
    gains[0] += on_chord;
    gains[1] -= on_chord;
    send(move.input(3), gains[3]);
    send(move.input(4), on_chord);
    may_have_cycles_ = true;
  }
  for (std::uint32_t i = 0; i < 3; ++i) send(move.input(i), gains[i]);
}

void FlowExpander::remove_cycles(const TerminalRoles& terminals) {
  carried_.clear();
  for (const auto [link, amount] : arrived_) {
    const auto [tail, head] = ends_of(link);
    carried_.push_back(
        {index_of(terminals.merged(tail)), index_of(terminals.merged(head)), amount});
  }
  cleaner_.clean(carried_, index_of(terminals.first(Role::sink)));
  for (std::size_t i = 0; i < carried_.size(); ++i) arrived_[i].amount = carried_[i].amount;
}

inline std::pair<Node, Node> FlowExpander::ends_of(Link link) const {
  if (names_.is_dart(link))
    return {network_.tail(Dart{index_of(link)}), network_.head(Dart{index_of(link)})};
  const LoggedMove move(kernel_, names_.producer(link));
  auto [tail, head] = move.shape().outputs[names_.output_number(link)];
  if (LinkNames::is_reversed(link)) std::swap(tail, head);
  return {move.node_at(tail), move.node_at(head)};
}

}  // namespace planar
