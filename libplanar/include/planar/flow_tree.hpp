// Maximum flow values between all pairs of nodes of an undirected network.
#pragma once

#include <functional>

#include "planar/solve.hpp"

namespace planar {

/// The values between all pairs of k nodes of an undirected network, from k - 1 solves: Gomory and
/// Hu's tree (J. SIAM 9(4), 1961), built without contraction as by Gusfield (SIAM J. Comput. 19(1),
/// 1990).
class FlowTree {
 public:
  /// Whether each edge has the same finite capacity both ways.
  static bool applies_to(const Network& network);

  /// Builds the tree for these nodes. Throws Fault::not_applicable unless `applies_to` holds.
  FlowTree(const PreparedNetwork& prepared, std::vector<Node> nodes,
           const std::string& solver = "auto", const std::function<void(double)>& progress = {});

  /// Whether these are two different nodes of the tree.
  bool knows(Node first, Node second) const;

  /// The maximum flow value between two nodes. Throws Fault::bad_input unless `knows` holds.
  Capacity value(Node first, Node second) const;

 private:
  struct Branch {
    std::size_t parent = 0;  ///< An earlier index in `nodes_`.
    Capacity value = 0;
  };

  std::vector<Node> nodes_;  // Ascending.
  std::vector<Branch> branches_;
};

}  // namespace planar
