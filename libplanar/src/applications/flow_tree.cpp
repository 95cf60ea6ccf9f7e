#include "planar/flow_tree.hpp"

#include <algorithm>
#include <array>

#include "base/sparse_map.hpp"
#include "flow/terminal_roles.hpp"
#include "planar/error.hpp"
#include "sort_unique.hpp"

namespace planar {
namespace {

/// Searches from both ends by turns, never across the cut, and returns the side that is complete.
Role mark_smaller_side(const Network& network, Node source, Node sink, const std::vector<Dart>& cut,
                       SparseMap<Node, Role>& sides) {
  sides.clear();
  sides.set(source, Role::source);
  sides.set(sink, Role::sink);
  std::array<std::vector<Node>, 2> reached{{{source}, {sink}}};
  for (std::size_t next = 0;; ++next) {
    for (std::vector<Node>& nodes : reached) {
      const Role side = sides[nodes.front()];
      if (next == nodes.size()) return side;
      for (const Dart dart : network.darts_from(nodes[next])) {
        if (sides[network.head(dart)] != Role::inner || network.capacity(dart) == 0 ||
            std::ranges::binary_search(cut, side == Role::source ? dart : reverse(dart))) {
          continue;
        }
        sides.set(network.head(dart), side);
        nodes.push_back(network.head(dart));
      }
    }
  }
}

}  // namespace

bool FlowTree::applies_to(const Network& network) {
  for (const Dart dart : network.darts()) {
    if (network.capacity(dart) == unlimited ||
        network.capacity(dart) != network.capacity(reverse(dart)))
      return false;
  }
  return true;
}

FlowTree::FlowTree(const PreparedNetwork& prepared, std::vector<Node> nodes,
                   const std::string& solver, const std::function<void(double)>& progress)
    : nodes_(std::move(nodes)) {
  if (!applies_to(prepared.network())) {
    throw Error(Fault::not_applicable,
                "a flow tree needs the same finite capacity in both directions of each edge. Solve "
                "each pair");
  }
  sort_unique(nodes_);
  branches_.resize(nodes_.size());
  Workspace workspace(prepared);
  SparseMap<Node, Role> sides(prepared.network().node_count());
  for (std::size_t i = 1; i < nodes_.size(); ++i) {
    const std::size_t parent = branches_[i].parent;
    const Solution solution =
        workspace.solve({{nodes_[i]}, {nodes_[parent]}}, {solver, CutSide::quickest});
    branches_[i].value = solution.value;
    const Role known =
        mark_smaller_side(prepared.network(), nodes_[i], nodes_[parent], solution.cut, sides);
    for (std::size_t later = i + 1; later < nodes_.size(); ++later) {
      if (branches_[later].parent == parent &&
          (sides[nodes_[later]] == known) == (known == Role::source))
        branches_[later].parent = i;
    }
    if (progress) progress(static_cast<double>(i) / static_cast<double>(nodes_.size()));
  }
}

bool FlowTree::knows(Node first, Node second) const {
  return first != second && std::ranges::binary_search(nodes_, first) &&
         std::ranges::binary_search(nodes_, second);
}

Capacity FlowTree::value(Node first, Node second) const {
  if (!knows(first, second)) {
    throw Error(Fault::bad_input, "a flow tree knows only the values between two of its own nodes");
  }
  std::size_t one = std::ranges::lower_bound(nodes_, first) - nodes_.begin();
  std::size_t other = std::ranges::lower_bound(nodes_, second) - nodes_.begin();
  Capacity least = unlimited;
  while (one != other) {
    std::size_t& later = one > other ? one : other;
    least = std::min(least, branches_[later].value);
    later = branches_[later].parent;
  }
  return least;
}

}  // namespace planar
