#pragma once

#include "planar/hyperfaces.hpp"
#include "solvers/work_meter.hpp"

namespace planar {

/// Finds a hyperface for each dart that has one (Hochstein 2007, 7.6.2). From a dart that is not
/// yet covered, a backtracking search always turns as far left as it can without crossing its own
/// path, until it closes a cycle with some dart that is not covered. Without crossings such a cycle
/// bounds a face. With them the search can take exponential time, so each search has a limit of
/// steps, which the thesis has not.
///
/// Then Gaussian elimination tells whether the boundaries span the cycle space. Each edge outside a
/// spanning forest that gets no pivot yields one missing cycle, with its path in the forest.
Hyperfaces find_hyperfaces(const PreparedNetwork& prepared, WorkMeter& work);

/// A breadth-first forest, whatever the capacities.
class SpanningForest {
 public:
  /// A component with any of the `preferred` nodes is rooted at the first of them.
  SpanningForest(const Network& network, std::span<const Node> preferred);

  bool holds(Edge edge) const;
  Node root(Node node) const { return places_[node].root; }
  std::vector<Dart> path(Node from, Node to) const;

 private:
  struct Place {
    Node root = none<Node>;
    Dart up = none<Dart>;
    std::uint32_t depth = 0;
  };

  const Network& network_;
  IdVector<Node, Place> places_;
};

}  // namespace planar
