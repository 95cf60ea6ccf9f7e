#include "solvers/tuned/pseudoflow.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace planar {

namespace {

/// A restart costs about as much as relabelling each vertex once, and gives up the trees.
constexpr std::uint64_t relabels_per_vertex_between_restarts = 3;

}  // namespace

Pseudoflow::Outcome Pseudoflow::run(KernelProblem& problem, Role origin, WorkMeter& work) {
  graph_ = &problem.graph();
  origin_ = origin;
  outcome_ = {};
  labels_.make_exact(problem, origin);
  labels_.for_each_labelled([&](Vertex vertex) { nodes_[vertex].excess = 0; });
  saturate_exits(problem);
  const std::uint64_t period = relabels_per_vertex_between_restarts * labels_.labelled().size();
  while (true) {
    restart();
    process_roots(outcome_.relabels + period, work);
    assert(invariants_hold());
    if (highest_ == 0) break;
    labels_.make_exact(problem, origin);
  }
  for (const Vertex target : problem.terminals(opposite(origin)))
    outcome_.flow += nodes_[target].excess;
  return outcome_;
}

void Pseudoflow::saturate_exits(const KernelProblem& problem) {
  for (const Arc exit : problem.exits(origin_)) {
    const Vertex next = graph_->head(exit);
    if (labels_[next] == retired || !graph_->is_open(origin_, exit)) continue;
    const Arc arc = graph_->carrier(origin_, exit);
    nodes_[next].excess += graph_->residual(arc);
    graph_->push(arc, graph_->residual(arc));
  }
}

// Makes each vertex a tree of its own, once the labels are exact. No label has fallen by that.
void Pseudoflow::restart() {
  ++outcome_.labellings;
  levels_.clear();
  highest_ = 0;
  if (!labels_.labelled().empty()) levels_.resize(labels_[labels_.labelled().back()] + 1);
  labels_.for_each_labelled([&](Vertex vertex) {
    if (labels_[vertex] == retired) return;
    ++levels_[labels_[vertex]].vertex_count;
    TreeNode& node = nodes_[vertex];
    node = {.excess = node.excess, .current = graph_->arcs_from(vertex).first};
    if (node.excess > 0) enqueue(vertex);
  });
}

void Pseudoflow::process_roots(std::uint64_t relabel_limit, WorkMeter& work) {
  while (highest_ > 0 && outcome_.relabels < relabel_limit) {
    Level& level = levels_[highest_];
    const Vertex root = level.first_root;
    if (root == none<Vertex>) {
      --highest_;
      continue;
    }
    assert(nodes_[root].parent == none<Vertex> && nodes_[root].excess > 0);
    assert(labels_[root] == highest_);
    level.first_root = nodes_[root].next;
    if (levels_[highest_ - 1].vertex_count == 0) {
      retire_tree(root);
    } else {
      process(root);
      work.spend();
    }
  }
}

// Looks depth first through the part of the tree that has the root's label for an arc to the label
// below. Vertices without one are relabelled, children before their parents.
void Pseudoflow::process(Vertex root) {
  const Label label = labels_[root];
  if (levels_.size() < label + 2) levels_.resize(label + 2);
  Vertex vertex = root;
  while (true) {
    if (const Arc arc = find_merger_arc(vertex, label); arc != none<Arc>) {
      merge(vertex, arc);
      push_excess(root);
      return;
    }
    Vertex next = next_with_label(nodes_[vertex].first_child, label);
    while (next == none<Vertex>) {
      relabel(vertex);
      if (vertex == root) {
        enqueue(root);
        return;
      }
      next = next_with_label(nodes_[vertex].next, label);
      vertex = nodes_[vertex].parent;
    }
    vertex = next;
  }
}

inline Arc Pseudoflow::find_merger_arc(Vertex vertex, Label label) {
  Arc& current = nodes_[vertex].current;
  const Arc last = graph_->arcs_from(vertex).last;
  for (const Arc arc : IdRange<Arc>{current, last}) {
    if (labels_[graph_->head(arc)] == label - 1 && graph_->is_open(origin_, arc)) {
      return current = arc;
    }
  }
  current = last;
  return none<Arc>;
}

inline Vertex Pseudoflow::next_with_label(Vertex sibling, Label label) const {
  while (sibling != none<Vertex> && labels_[sibling] != label) sibling = nodes_[sibling].next;
  return sibling;
}

inline void Pseudoflow::relabel(Vertex vertex) {
  --levels_[labels_[vertex]].vertex_count;
  labels_.set(vertex, labels_[vertex] + 1);
  ++levels_[labels_[vertex]].vertex_count;
  nodes_[vertex].current = graph_->arcs_from(vertex).first;
  ++outcome_.relabels;
}

// Makes `vertex` the root of its tree, and hangs it under the head of `arc`.
void Pseudoflow::merge(Vertex vertex, Arc arc) {
  assert(labels_[graph_->head(arc)] + 1 == labels_[vertex]);
  ++outcome_.mergers;
  Vertex new_parent = graph_->head(arc);
  arc = graph_->carrier(origin_, arc);
  while (nodes_[vertex].parent != none<Vertex>) {
    const Vertex old_parent = nodes_[vertex].parent;
    const Arc old_arc = nodes_[vertex].to_parent;
    detach(vertex);
    attach(vertex, new_parent, arc);
    new_parent = std::exchange(vertex, old_parent);
    arc = graph_->twin(old_arc);
  }
  attach(vertex, new_parent, arc);
}

void Pseudoflow::push_excess(Vertex old_root) {
  Vertex vertex = old_root;
  Capacity amount = std::exchange(nodes_[vertex].excess, 0);
  while (nodes_[vertex].parent != none<Vertex>) {
    TreeNode& node = nodes_[vertex];
    const Vertex parent = node.parent;
    const Capacity residual = graph_->residual(node.to_parent);
    if (residual < amount) {
      node.excess = amount - residual;
      amount = residual;
      detach(vertex);
      enqueue(vertex);
      if (amount == 0) return;
    }
    graph_->push(node.to_parent, amount);
    vertex = parent;
  }
  if (nodes_[vertex].excess == 0) enqueue(vertex);
  nodes_[vertex].excess += amount;
}

void Pseudoflow::retire_tree(Vertex root) {
  pending_.assign(1, root);
  while (!pending_.empty()) {
    const Vertex vertex = pending_.back();
    pending_.pop_back();
    --levels_[labels_[vertex]].vertex_count;
    labels_.set(vertex, retired);
    for (Vertex child = nodes_[vertex].first_child; child != none<Vertex>;
         child = nodes_[child].next) {
      pending_.push_back(child);
    }
  }
}

inline void Pseudoflow::attach(Vertex child, Vertex parent, Arc arc) {
  assert(nodes_[child].parent == none<Vertex> && labels_[parent] <= labels_[child]);
  TreeNode& node = nodes_[child];
  node.parent = parent;
  node.to_parent = arc;
  node.previous = none<Vertex>;
  node.next = std::exchange(nodes_[parent].first_child, child);
  if (node.next != none<Vertex>) nodes_[node.next].previous = child;
}

inline void Pseudoflow::detach(Vertex child) {
  TreeNode& node = nodes_[child];
  if (node.previous == none<Vertex>) {
    nodes_[node.parent].first_child = node.next;
  } else {
    nodes_[node.previous].next = node.next;
  }
  if (node.next != none<Vertex>) nodes_[node.next].previous = node.previous;
  node.parent = none<Vertex>;
}

// Roots of one label are served first in, first out.
inline void Pseudoflow::enqueue(Vertex root) {
  if (labels_[root] == 0) return;  // A target keeps what it receives.
  Level& level = levels_[labels_[root]];
  nodes_[root].next = none<Vertex>;
  (level.first_root == none<Vertex> ? level.first_root : nodes_[level.last_root].next) = root;
  level.last_root = root;
  highest_ = std::max(highest_, labels_[root]);
}

bool Pseudoflow::invariants_hold() const {
  for (const Vertex vertex : labels_.labelled()) {
    const TreeNode& node = nodes_[vertex];
    const Label label = labels_[vertex];
    if (node.excess < 0) return false;
    if (node.parent != none<Vertex> && (node.excess > 0 || labels_[node.parent] > label))
      return false;
    if (label == 0 || label == retired) continue;
    if (node.excess > 0 && label > highest_) return false;
    for (const Arc arc : graph_->arcs_from(vertex)) {
      if (labels_[graph_->head(arc)] < label - 1 && graph_->is_open(origin_, arc)) return false;
    }
  }
  return true;
}

}  // namespace planar
