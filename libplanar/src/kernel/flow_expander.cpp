#include "kernel/flow_expander.hpp"

#include <algorithm>
#include <cassert>
#include <cstdlib>

namespace planar {

FlowExpander::FlowExpander(const KernelProblem& problem)
    : problem_(problem),
      kernel_(problem.core().kernel()),
      names_(problem.core().network()),
      gathering_(problem.core().move_count()),
      gains_at_(problem.core().move_count()) {}

void FlowExpander::expand(std::vector<DartFlow>& flow) {
  arrived_.clear();
  problem_.for_each_flow([&](Link link, Capacity amount) {
    reserve_more(1);
    send(link, amount);
  });
  while (true) {
    // In the order of arrival, so that the next link's loads need not wait for this one's.
    for (std::size_t next = 0; next < arriving_.size(); ++next) take_up(arriving_[next]);
    arriving_.clear();
    if (gathering_.empty()) break;
    undo_complete_stars();
  }
  flow.reserve(flow.size() + arrived_.size());
  for (const auto [link, amount] : arrived_.all()) flow.push_back({Dart{index_of(link)}, amount});
}

// A star has all its flow once no link of a later move waits. Taking many stars in a row gives the
// log time to arrive from memory.
inline void FlowExpander::undo_complete_stars() {
  for (highest_arriving_ = Link{0}; !gathering_.empty();) {
    const Move star = gathering_.take_greatest();
    if (highest_arriving_ >= names_.output(star, 0)) return gathering_.insert(star);
    undo_gathered(star);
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
  const bool is_dart = names_.is_dart(link);
  arrived_.add_if(has_flow && is_dart, flow);
  arriving_.add_if(has_flow && !is_dart, flow);
  highest_arriving_ = std::max(highest_arriving_, has_flow ? link : Link{0});
  prefetch(kernel_, names_.producer(std::max(link, names_.output(Move{0}, 0))));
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
  const Gains gains = std::exchange(gains_[spent_gains_.back() - 1], {});
  reserve_more(most_arms);
  for (std::uint32_t i = 0; i < most_arms; ++i) send(move.input(i), gains[i]);
}

}  // namespace planar
