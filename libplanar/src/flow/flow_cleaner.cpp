#include "flow/flow_cleaner.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace planar {

void FlowCleaner::cancel_cycles(std::span<ArcFlow> arcs) {
  list_incoming(arcs);
  path_.resize(arcs.size() + 1);
  upstream_first_.clear();
  for (const ArcFlow& arc : arcs) {
    if (nodes_[arc.head].visit == Visit::not_yet) search_upstream(arcs, arc.head);
  }
  for (const std::uint32_t node : upstream_first_) nodes_[node] = {};
}

void FlowCleaner::clean(std::span<ArcFlow> arcs, std::uint32_t sink) {
  cancel_cycles(arcs);
  list_incoming(arcs);
  for (const auto [tail, head, amount] : arcs) {
    excesses_[head] += amount;
    excesses_[tail] -= amount;
  }
  for (; !upstream_first_.empty(); upstream_first_.pop_back()) {
    if (upstream_first_.back() != sink) return_excess(arcs, upstream_first_.back());
  }
  for (const ArcFlow& arc : arcs) {
    nodes_[arc.head] = {};
    excesses_[arc.tail] = excesses_[arc.head] = 0;
  }
}

void FlowCleaner::list_incoming(std::span<const ArcFlow> arcs) {
  next_in_.resize(arcs.size() + 1);
  for (std::uint32_t i = 0; i < arcs.size(); ++i) {
    assert(arcs[i].tail < nodes_.size() && arcs[i].head < nodes_.size() && arcs[i].amount >= 0);
    next_in_[i + 1] = std::exchange(nodes_[arcs[i].head].current_in, i + 1);
  }
}

// Depth first against the flow. Each node on the path is left by its current incoming arc.
void FlowCleaner::search_upstream(std::span<ArcFlow> arcs, std::uint32_t start) {
  std::size_t depth = 0;
  std::uint32_t node = path_[0] = start;
  nodes_[node].visit = Visit::on_path;
  std::uint32_t in = nodes_[node].current_in;
  while (true) {
    while (in == end_of_list) {
      nodes_[node].visit = Visit::finished;
      upstream_first_.push_back(node);
      if (depth == 0) return;
      node = path_[--depth];
      in = next_in_[nodes_[node].current_in];
    }
    nodes_[node].current_in = in;
    const ArcFlow& arc = arcs[in - 1];
    NodeState& upstream = nodes_[arc.tail];
    if (arc.amount == 0 || upstream.visit == Visit::finished) {
      in = next_in_[in];
      continue;
    }
    if (upstream.visit == Visit::not_yet) {
      upstream.visit = Visit::on_path;
      path_[++depth] = arc.tail;
    } else {
      depth = cancel_cycle(arcs, depth, arc.tail);
    }
    node = path_[depth];
    in = nodes_[node].current_in;
  }
}

// Cancels the cycle from `closing_node` to the path's end, and returns the depth of its first
// emptied arc. A dropped node is searched again later: had `clean` passed an arc into it, it would
// be finished.
std::size_t FlowCleaner::cancel_cycle(std::span<ArcFlow> arcs, std::size_t depth,
                                      std::uint32_t closing_node) {
  const auto amount_at = [&](std::size_t i) -> Capacity& {
    return arcs[nodes_[path_[i]].current_in - 1].amount;
  };
  std::size_t first = depth;
  std::size_t emptied = first;
  while (path_[first] != closing_node) {
    --first;
    if (amount_at(first) <= amount_at(emptied)) emptied = first;
  }
  const Capacity amount = amount_at(emptied);
  assert(amount > 0 && "every arc of the path carries flow");
  for (std::size_t i = first; i <= depth; ++i) amount_at(i) -= amount;
  for (std::size_t i = emptied + 1; i <= depth; ++i) nodes_[path_[i]].visit = Visit::not_yet;
  return emptied;
}

void FlowCleaner::return_excess(std::span<ArcFlow> arcs, std::uint32_t node) {
  Capacity& excess = excesses_[node];
  for (std::uint32_t i = nodes_[node].current_in; excess > 0 && i != end_of_list; i = next_in_[i]) {
    ArcFlow& arc = arcs[i - 1];
    const Capacity returned = std::min(excess, arc.amount);
    arc.amount -= returned;
    excess -= returned;
    excesses_[arc.tail] += returned;
  }
  assert(excess <= 0);
}

}  // namespace planar
