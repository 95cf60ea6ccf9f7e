// The frame of every push-relabel algorithm here (Hochstein 2007, listing 6).
#pragma once

#include <cassert>
#include <deque>
#include <vector>

#include "planar/ids.hpp"

namespace planar {

enum class Scheme { fifo, highest_label, lowest_label };

/// The nodes that wait to be discharged, each once: in a queue, or in one stack for each label. A
/// node stays under the label with which it was added, even if a heuristic raises it meanwhile.
class ActiveNodes {
 public:
  ActiveNodes(Scheme scheme, std::size_t node_count) : scheme_(scheme), waits_(node_count) {}

  bool empty() const { return count_ == 0; }

  void add(Node node, std::uint32_t label) {
    if (waits_[node]) return;
    waits_[node] = true;
    if (scheme_ == Scheme::fifo) {
      queue_.push_back(node);
    } else {
      if (buckets_.size() <= label) buckets_.resize(label + 1);
      buckets_[label].push_back(node);
      if (count_ == 0 || (scheme_ == Scheme::highest_label) == (label > next_)) next_ = label;
    }
    ++count_;
  }

  Node take() {
    assert(!empty());
    Node node{};
    if (scheme_ == Scheme::fifo) {
      node = queue_.front();
      queue_.pop_front();
    } else {
      while (buckets_[next_].empty())
        next_ = scheme_ == Scheme::highest_label ? next_ - 1 : next_ + 1;
      node = buckets_[next_].back();
      buckets_[next_].pop_back();
    }
    waits_[node] = false;
    --count_;
    return node;
  }

 private:
  Scheme scheme_;
  IdVector<Node, bool> waits_;
  std::deque<Node> queue_;
  std::vector<std::vector<Node>> buckets_;
  std::uint32_t next_ = 0;  // No node waits beyond this label.
  std::size_t count_ = 0;
};

/// Pushes and relabels until no node is active. The algorithm defines what that means:
///
///   is_active(node), label(node)
///   push(node)      pushes over an admissible arc and returns where to, or none if there is none
///   relabel(node)   is called when there is none
///
/// Every active node waits in `active` or is the one at work, so none is left when that is empty.
/// A node goes on pushing until it is relabelled or inactive. Under the lowest-label scheme it also
/// gives way to a lower node that becomes active.
template <class Algorithm>
void push_and_relabel(Algorithm& algorithm, ActiveNodes& active, Scheme scheme) {
  const auto wake = [&](Node node) {
    if (algorithm.is_active(node)) active.add(node, algorithm.label(node));
  };
  while (!active.empty()) {
    const Node node = active.take();
    while (algorithm.is_active(node)) {
      const Node receiver = algorithm.push(node);
      if (receiver == none<Node>) algorithm.relabel(node);
      if (receiver != none<Node>) wake(receiver);
      if (receiver == none<Node> || scheme == Scheme::lowest_label) break;
    }
    wake(node);
  }
}

/// The same, starting from those of `nodes` that are active.
template <class Algorithm, class Nodes>
void push_and_relabel(Algorithm& algorithm, const Nodes& nodes, std::size_t node_count,
                      Scheme scheme) {
  ActiveNodes active(scheme, node_count);
  for (const Node node : nodes) {
    if (algorithm.is_active(node)) active.add(node, algorithm.label(node));
  }
  push_and_relabel(algorithm, active, scheme);
}

}  // namespace planar
