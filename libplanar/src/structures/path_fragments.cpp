#include "structures/path_fragments.hpp"

#include <cassert>
#include <utility>

namespace planar {

Node PathFragments::root(Node node) const {
  while (!is_root(node)) node = end_of(trees_.top(index_of(node)));
  return node;
}

void PathFragments::link(Node child, Node parent, TreeDart edge) {
  assert(is_root(child) && child != parent);
  if (!edges_[child].listed) linked_.push_back(child);
  edges_[child] = {edge.dart, parent, true, true};
  trees_.set(index_of(child), edge.residual);
}

TreeDart PathFragments::cut(Node child) {
  assert(!is_root(child));
  const bool ends_fragment = trees_.isolate(index_of(child)).second == TwoThreeTrees::empty;
  if (!ends_fragment) edges_[edges_[child].head].starts_fragment = true;
  return {std::exchange(edges_[child].dart, none<Dart>), trees_.least(index_of(child))};
}

TreeDart PathFragments::bottleneck(Node node) {
  const Index path = gather(node);
  return {edges_[Node{trees_.last_least_leaf(path)}].dart, trees_.least(path)};
}

Dart PathFragments::last_dart(Node node) {
  return edges_[Node{trees_.last_leaf(gather(node))}].dart;
}

void PathFragments::send(Node node, Capacity amount) {
  if (!is_root(node)) trees_.send(gather(node), amount);
}

void PathFragments::drain(const std::function<void(TreeDart)>& visit) {
  for (const Node node : linked_) {
    if (!is_root(node)) visit(cut(node));
    edges_[node].listed = false;
  }
  linked_.clear();
}

PathFragments::Index PathFragments::break_at(Node node) {
  if (std::exchange(edges_[node].starts_fragment, true)) return trees_.top(index_of(node));
  ++splices_;
  return trees_.concatenate(index_of(node), trees_.isolate(index_of(node)).second);
}

PathFragments::Index PathFragments::gather(Node node) {
  assert(!is_root(node));
  Index path = break_at(node);
  for (Node end = end_of(path); !is_root(end); end = end_of(path)) {
    path = trees_.concatenate(path, break_at(end));
    edges_[end].starts_fragment = false;
  }
  return path;
}

}  // namespace planar
