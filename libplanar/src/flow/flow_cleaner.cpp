#include "flow/flow_cleaner.hpp"

#include <algorithm>
#include <cassert>

namespace planar {

void FlowCleaner::clean(std::span<ArcFlow> arcs, std::uint32_t sink) {
  next_in_.resize(arcs.size() + 1);
  for (std::uint32_t i = 0; i < arcs.size(); ++i) {
    assert(arcs[i].tail < nodes_.size() && arcs[i].head < nodes_.size() && arcs[i].amount >= 0);
    NodeState& head = nodes_[arcs[i].head];
    next_in_[i + 1] = head.first_in;
    head.first_in = head.current_in = i + 1;
    head.excess += arcs[i].amount;
    nodes_[arcs[i].tail].excess -= arcs[i].amount;
  }

  upstream_first_.clear();
  for (const ArcFlow& arc : arcs) {
    if (nodes_[arc.head].visit == Visit::not_yet) search_upstream(arcs, arc.head);
  }
  for (; !upstream_first_.empty(); upstream_first_.pop_back()) {
    if (upstream_first_.back() != sink) return_excess(arcs, upstream_first_.back());
  }
  for (const ArcFlow& arc : arcs) nodes_[arc.tail] = nodes_[arc.head] = {};
}

// Depth first against the flow. Each node on the path is left by its current incoming arc.
void FlowCleaner::search_upstream(std::span<ArcFlow> arcs, std::uint32_t start) {
  path_.assign(1, start);
  nodes_[start].visit = Visit::on_path;
  while (!path_.empty()) {
    NodeState& node = nodes_[path_.back()];
    if (node.current_in == end_of_list) {
      node.visit = Visit::finished;
      upstream_first_.push_back(path_.back());
      path_.pop_back();
      continue;
    }
    const ArcFlow& arc = arcs[node.current_in - 1];
    NodeState& upstream = nodes_[arc.tail];
    if (arc.amount == 0 || upstream.visit == Visit::finished) {
      node.current_in = next_in_[node.current_in];
    } else if (upstream.visit == Visit::not_yet) {
      upstream.visit = Visit::on_path;
      path_.push_back(arc.tail);
    } else {
      cancel_cycle(arcs, arc.tail);
    }
  }
}

// Cancels the cycle from `closing_node` to the path's end, and retreats to its first emptied arc.
// A dropped node is searched again later: had `clean` passed an arc into it, it would be finished.
void FlowCleaner::cancel_cycle(std::span<ArcFlow> arcs, std::uint32_t closing_node) {
  const auto amount_at = [&](std::size_t i) -> Capacity& {
    return arcs[nodes_[path_[i]].current_in - 1].amount;
  };
  std::size_t first = path_.size() - 1;
  std::size_t emptied = first;
  while (path_[first] != closing_node) {
    --first;
    if (amount_at(first) <= amount_at(emptied)) emptied = first;
  }
  const Capacity amount = amount_at(emptied);
  assert(amount > 0 && "every arc of the path carries flow");
  for (std::size_t i = first; i < path_.size(); ++i) amount_at(i) -= amount;
  for (std::size_t i = emptied + 1; i < path_.size(); ++i) nodes_[path_[i]].visit = Visit::not_yet;
  path_.resize(emptied + 1);
}

void FlowCleaner::return_excess(std::span<ArcFlow> arcs, std::uint32_t node) {
  Capacity& excess = nodes_[node].excess;
  for (std::uint32_t i = nodes_[node].first_in; excess > 0 && i != end_of_list; i = next_in_[i]) {
    ArcFlow& arc = arcs[i - 1];
    const Capacity returned = std::min(excess, arc.amount);
    arc.amount -= returned;
    excess -= returned;
    nodes_[arc.tail].excess += returned;
  }
  assert(excess <= 0);
}

}  // namespace planar
