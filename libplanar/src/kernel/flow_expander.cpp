#include "kernel/flow_expander.hpp"

#include <algorithm>
#include <cassert>
#include <cstdlib>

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
  problem.for_each_flow([&](Link link, Capacity amount) {
    arrived_.reserve_more(1);
    arrived_.add_if(amount > 0, {link, amount});
  });
  may_have_cycles_ = !problem.has_clean_flow();
  if (is_after(problem.core(), Move{kernel_.outer.move_count}))
    expand_down_to(Move{kernel_.outer.move_count});
  if (may_have_cycles_) remove_cycles(terminals);
  expand_down_to(Move{0});
  flow.reserve(flow.size() + arrived_.size());
  for (const auto [link, amount] : arrived_.all()) flow.push_back({Dart{index_of(link)}, amount});
}

void FlowExpander::expand_down_to(Move floor) {
  floor_ = names_.output(floor, 0);
  const std::size_t count = arrived_.size();
  arrived_.clear();
  reserve_more(count + 1);
  for (std::size_t i = 0; i < count; ++i) send(arrived_[i].link, arrived_[i].amount);
  while (true) {
    // In the order of arrival, so that the next link's loads need not wait for this one's.
    for (std::size_t next = 0; next < arriving_.size(); ++next) take_up(arriving_[next]);
    arriving_.clear();
    if (gathering_.empty()) return;
    undo_gathered(gathering_.take_greatest());
  }
}

inline void FlowExpander::reserve_more(std::size_t additions) {
  arrived_.reserve_more(additions);
  arriving_.reserve_more(additions);
}

/// A negative amount runs against the link.
inline void FlowExpander::send(Link link, Capacity amount) {
  const LinkFlow flow{Link{index_of(link) ^ (amount < 0 ? 1U : 0U)}, std::abs(amount)};
  const bool has_flow = amount != 0;
  const bool is_low = link < floor_;
  arrived_.add_if(has_flow && is_low, flow);
  arriving_.add_if(has_flow && !is_low, flow);
  prefetch(kernel_, names_.producer(std::max(link, floor_)));
}

inline void FlowExpander::take_up(LinkFlow flow) {
  const Move id = names_.producer(flow.link);
  const LoggedMove move(kernel_, id);
  const Capacity amount = LinkNames::is_reversed(flow.link) ? -flow.amount : flow.amount;
  reserve_more(2);
  if (move.kind() == MoveKind::series) {
    send(move.input(0), -amount);
    send(move.input(1), amount);
  } else if (move.kind() == MoveKind::parallel) {
    const Capacity on_first = std::clamp(amount, -move.width(0).against, move.width(0).along);
    send(move.input(0), on_first);
    send(move.input(1), amount - on_first);
  } else {
    if (gains_at_[id] == 0) {
      if (spent_gains_.empty()) {
        gains_.emplace_back();
        spent_gains_.push_back(static_cast<std::uint32_t>(gains_.size()));
      }
      gains_at_[id] = spent_gains_.back();
      spent_gains_.pop_back();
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
  spent_gains_.push_back(std::exchange(gains_at_[id], 0));
  Gains gains = std::exchange(gains_[spent_gains_.back() - 1], {});
  reserve_more(move.shape().input_count);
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
  arc_flows_.clear();
  for (const auto [link, amount] : arrived_.all()) {
    const auto [tail, head] = ends_of(link);
    arc_flows_.push_back(
        {index_of(terminals.merged(tail)), index_of(terminals.merged(head)), amount});
  }
  cleaner_.clean(arc_flows_, index_of(terminals.first(Role::sink)));
  for (std::size_t i = 0; i < arc_flows_.size(); ++i) arrived_[i].amount = arc_flows_[i].amount;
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
