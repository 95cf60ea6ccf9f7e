// Karzanov's blocking flow (Soviet Mathematics Doklady 15, 1974).
#include <cassert>

#include "solvers/general/general_solvers.hpp"
#include "solvers/general/layered_network.hpp"

namespace planar {
namespace {

/// Blocks a layered network with a preflow instead of paths. A sweep goes through the layers in
/// order, and each node pushes its excess on over its remaining darts, filling one after the other.
/// A node that keeps some has no way on. We *balance* the highest layer with such nodes: each gives
/// its excess back, the latest arrivals first, and is deleted. The next sweep starts one layer
/// below.
///
/// Excess is never negative, and every path from the source or a deleted node to the sink has a
/// full dart. So the flow is blocking once no inner node has excess. When a node is balanced, the
/// layers above have none, and what they give back later arrived later; that is why each node keeps
/// its arrivals in a stack. So a node is balanced at most once a phase, there are at most n sweeps,
/// and each makes at most one push a node that does not fill a dart. A phase takes O(n^2), and all
/// of them O(n^3).
class Karzanov {
 public:
  explicit Karzanov(LayeredNetwork& layered)
      : layered_(layered),
        graph_(layered.graph()),
        layers_(layered.nodes_by_layer()),
        excess_(graph_.node_count()),
        arrivals_(graph_.node_count()) {}

  /// Returns the number of nodes balanced.
  std::uint64_t block() && {
    std::uint64_t balanced = 0;
    excess_[graph_.source()] = max_total_capacity;
    for (std::uint32_t start = 0;;) {
      for (std::uint32_t layer = start; layer < layered_.height(); ++layer) {
        for (const Node node : layers_[Node{layer}]) push_from(node);
      }
      std::uint32_t highest = layered_.height() - 1;
      while (highest > 0 && std::ranges::all_of(layers_[Node{highest}],
                                                [&](Node node) { return excess_[node] == 0; }))
        --highest;
      if (highest == 0) return balanced;
      for (const Node node : layers_[Node{highest}]) {
        balanced += excess_[node] > 0 && layered_.holds(node) ? 1 : 0;
        if (excess_[node] > 0) balance(node);
      }
      start = highest - 1;
    }
  }

 private:
  void move(Dart dart, Capacity amount) {
    graph_.push(dart, amount);
    excess_[graph_.tail(dart)] -= amount;
    assert(excess_[graph_.tail(dart)] >= 0);
    excess_[graph_.head(dart)] += amount;
  }

  void push_from(Node node) {
    graph_.work().spend();
    for (Dart dart{}; excess_[node] > 0 && (dart = layered_.first_dart(node)) != none<Dart>;) {
      const Capacity amount = std::min(excess_[node], graph_.residual(dart));
      move(dart, amount);
      arrivals_[graph_.head(dart)].push_back({dart, amount});
    }
  }

  void balance(Node node) {
    assert(layered_.holds(node) && "a node is balanced at most once");
    layered_.delete_node(node);
    while (excess_[node] > 0) {
      DartFlow& latest = arrivals_[node].back();
      const Capacity amount = std::min(excess_[node], latest.amount);
      move(reverse(latest.dart), amount);
      if ((latest.amount -= amount) == 0) arrivals_[node].pop_back();
    }
  }

  LayeredNetwork& layered_;
  FlowGraph& graph_;
  Grouping<Node, Node> layers_;
  IdVector<Node, Capacity> excess_;
  IdVector<Node, std::vector<DartFlow>> arrivals_;
};

}  // namespace

void solve_karzanov(Query& query) {
  std::uint64_t balancings = 0;
  solve_in_phases(query, [&](LayeredNetwork& layered) { balancings += Karzanov(layered).block(); });
  query.report_count("balancings", balancings);
}

}  // namespace planar
