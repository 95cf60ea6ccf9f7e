#include "flow/flow_repair.hpp"

#include <algorithm>

namespace planar {

FlowRepair::FlowRepair(const Network& network, const TerminalRoles& terminals,
                       const Solution& solution)
    : network_(network),
      source_(terminals.merged(terminals.sources().front())),
      sink_(terminals.merged(terminals.sinks().front())),
      darts_(network.dart_count()),
      value_(solution.value),
      balance_(network.node_count()),
      visits_(network.node_count()) {
  merged_.reserve(network.node_count());
  for (const Node node : network.nodes()) merged_.push_back(terminals.merged(node));
  steps_ = group_by_key<Node, Step>(network.node_count(), [&](auto emit) {
    for (const Dart dart : network.darts()) {
      if (tail(dart) != head(dart)) emit(tail(dart), Step{dart, head(dart)});
    }
  });
  for (const Dart dart : network.darts()) darts_[dart].capacity = network.capacity(dart);
  for (const auto [dart, amount] : solution.flow) {
    darts_[dart].flow = amount;
    darts_[reverse(dart)].flow = -amount;
  }
}

Capacity FlowRepair::change(std::span<const CapacityChange> changes) {
  bool widened = false;
  for (const auto [dart, changed] : changes) {
    log_.emplace_back(dart, darts_[dart]);
    widened = widened || changed > capacity(dart);
    darts_[dart].capacity = changed;
    const Capacity surplus = flow(dart) > changed ? flow(dart) - changed : 0;
    if (surplus == 0) continue;
    push(dart, -surplus);
    shift_balance(tail(dart), surplus);
    shift_balance(head(dart), -surplus);
  }

  // Narrower edges that still carry the old value need no proof that it is the maximum.
  augment_all(Ends::imbalances);
  const auto is_balanced = [&](Node node) { return balance_[node] == 0; };
  if (!widened && std::ranges::all_of(balance_.written(), is_balanced))
    return changed_value_ = value_;

  return maximize();
}

void FlowRepair::cancel_imbalances() {
  for (const Dart dart : network_.darts()) {
    if (flow(dart) <= 0) continue;
    shift_balance(tail(dart), -flow(dart));
    shift_balance(head(dart), flow(dart));
  }
  value_ = -balance_[source_];
  shift_balance(source_, value_);
  shift_balance(sink_, -value_);
  augment_all(Ends::imbalances);
}

Capacity FlowRepair::maximize() {
  if (!augment_all(Ends::all)) return unlimited;
  // Nothing that is left over can arrive, so it all lies on the sources' side of a minimum cut.
  changed_value_ = value_ - balance_[source_];
  std::vector<Node> unbalanced(balance_.written().begin(), balance_.written().end());
  std::ranges::sort(unbalanced);
  unbalanced.erase(std::unique(unbalanced.begin(), unbalanced.end()), unbalanced.end());
  for (const Node node : unbalanced) {
    if (!is_terminal(node)) changed_value_ -= std::max<Capacity>(balance_[node], 0);
  }
  return changed_value_;
}

void FlowRepair::keep() {
  augment_all(Ends::source_and_excess);
  augment_all(Ends::sink_and_deficits);
  value_ = changed_value_;
  log_.clear();
  balance_.clear();
}

void FlowRepair::undo() {
  for (; !log_.empty(); log_.pop_back()) {
    const auto [dart, state] = log_.back();
    darts_[dart] = state;
    darts_[reverse(dart)].flow = -state.flow;
  }
  balance_.clear();
}

void FlowRepair::push(Dart dart, Capacity amount) {
  log_.emplace_back(dart, darts_[dart]);
  darts_[dart].flow += amount;
  darts_[reverse(dart)].flow -= amount;
}

void FlowRepair::shift_balance(Node node, Capacity amount) {
  balance_.set(node, balance_[node] + amount);
}

/// Returns false on finding a path without limit.
bool FlowRepair::augment_all(Ends ends) {
  while (true) {
    start_search(ends);
    const Dart meeting = find_meeting();
    if (meeting == none<Dart>) return true;
    const Capacity amount = augment(meeting);
    if (amount == unlimited) return false;
  }
}

void FlowRepair::start_search(Ends ends) {
  if ((round_ += 2) == 0) {
    std::ranges::fill(visits_, Visit{});
    round_ = 2;
  }
  const auto start = [&](Side side, Node node) {
    if (std::exchange(visits_[node], {round_ + side}).stamp != round_ + side)
      reached_[side].push_back(node);
  };
  for (std::vector<Node>& nodes : reached_) nodes.clear();
  terminals_are_open_ = ends != Ends::imbalances;
  for (const Node node : balance_.written()) {
    if (is_terminal(node) && terminals_are_open_) continue;
    if (balance_[node] > 0 && ends != Ends::sink_and_deficits) start(forwards, node);
    if (balance_[node] < 0 && ends != Ends::source_and_excess) start(backwards, node);
  }
  if (ends == Ends::all || ends == Ends::source_and_excess)
    start(ends == Ends::all ? forwards : backwards, source_);
  if (ends == Ends::all || ends == Ends::sink_and_deficits)
    start(ends == Ends::all ? backwards : forwards, sink_);
}

// Breadth first, a whole level at a time, on the side that has read less.
Dart FlowRepair::find_meeting() {
  std::array<std::size_t, 2> scanned{};
  while (scanned[forwards] < reached_[forwards].size() &&
         scanned[backwards] < reached_[backwards].size()) {
    const Side side =
        reached_[forwards].size() <= reached_[backwards].size() ? forwards : backwards;
    for (const std::size_t level_end = reached_[side].size(); scanned[side] < level_end;
         ++scanned[side]) {
      for (const auto [out, neighbour] : steps_[reached_[side][scanned[side]]]) {
        const Dart dart = side == forwards ? out : reverse(out);
        Visit& visit = visits_[neighbour];
        if (visit.stamp == round_ + side || residual(dart) == 0) continue;
        if (visit.stamp >= round_) return dart;
        visit = {round_ + side, dart};
        reached_[side].push_back(neighbour);
      }
    }
  }
  return none<Dart>;
}

Capacity FlowRepair::augment(Dart meeting) {
  path_.assign(1, meeting);
  Node from = tail(meeting);
  Node to = head(meeting);
  for (; visits_[from].dart != none<Dart>; from = tail(path_.back()))
    path_.push_back(visits_[from].dart);
  for (; visits_[to].dart != none<Dart>; to = head(path_.back())) path_.push_back(visits_[to].dart);

  Capacity amount = unlimited;
  if (!terminals_are_open_ || !is_terminal(from)) amount = balance_[from];
  if (!terminals_are_open_ || !is_terminal(to)) amount = std::min(amount, -balance_[to]);
  for (const Dart dart : path_) amount = std::min(amount, residual(dart));
  if (amount == unlimited) return amount;
  for (const Dart dart : path_) push(dart, amount);
  ++augmentations_;
  moved_ += std::min(amount, max_total_capacity - moved_);
  shift_balance(from, -amount);
  shift_balance(to, amount);
  return amount;
}

}  // namespace planar
