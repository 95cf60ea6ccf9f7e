// Malhotra, Pramodh Kumar and Maheshwari's blocking flow (Information Processing Letters 7(6),
// 1978; Wilf 3.7).
#include <array>
#include <cassert>

#include "solvers/general/general_solvers.hpp"
#include "solvers/general/layered_network.hpp"

namespace planar {
namespace {

/// Blocks a layered network node by node. A node's *potential* is the most that could pass it: the
/// smaller of the residual sums of its darts in and of its darts out. The sums are kept up to date,
/// and a node whose potential is 0 is pruned with its darts, which may prune others.
///
/// The node of least potential can send that much to the sink and draw it from the source without
/// getting stuck, since no more than that arrives at any node and every node can pass as much on.
/// After both directions we have a flow again, and that node is full. So there are at most n rounds
/// before a terminal is pruned and the flow is blocking. A round leaves at most one dart a node
/// partly filled in each direction, so a phase takes O(n^2), and all of them O(n^3).
class Mpm {
 public:
  explicit Mpm(LayeredNetwork& layered)
      : layered_(layered),
        graph_(layered.graph()),
        potentials_(graph_.node_count()),
        arc_flows_(graph_.node_count()),
        current_{CurrentDarts(graph_), CurrentDarts(graph_)} {
    for (const Dart dart : graph_.darts()) {
      if (layered.holds(dart)) change_potentials(dart, graph_.residual(dart));
    }
    potentials_[graph_.source()][inwards] = potentials_[graph_.sink()][outwards] = unlimited;
    for (const Node node : graph_.nodes()) {
      if (layered.holds(node)) alive_.push_back(node);
    }
    useless_ = alive_;
  }

  /// Returns the number of nodes from which it pushed.
  std::uint64_t block() && {
    std::uint64_t rounds = 0;
    for (; prune(); ++rounds) {
      graph_.work().spend(alive_.size());
      const Node weakest = std::ranges::min(alive_, {}, [&](Node node) { return potential(node); });
      const Capacity amount = potential(weakest);
      spread(weakest, amount, outwards);
      spread(weakest, amount, inwards);
      assert(amount > 0 && potential(weakest) == 0);
    }
    return rounds;
  }

 private:
  enum Way : std::uint8_t { outwards, inwards };

  Capacity potential(Node node) const { return std::ranges::min(potentials_[node]); }

  void change_potentials(Dart dart, Capacity amount) {
    if ((potentials_[graph_.tail(dart)][outwards] += amount) == 0)
      useless_.push_back(graph_.tail(dart));
    if ((potentials_[graph_.head(dart)][inwards] += amount) == 0)
      useless_.push_back(graph_.head(dart));
  }

  /// Returns false once the source or the sink is cut off.
  bool prune() {
    while (!useless_.empty()) {
      const Node node = useless_.back();
      useless_.pop_back();
      if (!layered_.holds(node) || potential(node) > 0) continue;
      if (graph_.is_terminal(node)) return false;
      for (const Dart out : graph_.darts_from(node)) {
        for (const Dart dart : {out, reverse(out)}) {
          if (layered_.holds(dart)) change_potentials(dart, -graph_.residual(dart));
        }
      }
      layered_.delete_node(node);
    }
    std::erase_if(alive_, [&](Node node) { return !layered_.holds(node); });
    return true;
  }

  /// Pushes out or pulls back, layer by layer, filling one dart after the other.
  void spread(Node start, Capacity amount, Way way) {
    const auto along_flow = [way](Dart out) { return way == outwards ? out : reverse(out); };
    std::vector<Node> queue{start};
    arc_flows_[start] = amount;
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const Node node = queue[next];
      Capacity left = std::exchange(arc_flows_[node], 0);
      while (left > 0 && node != (way == outwards ? graph_.sink() : graph_.source())) {
        const Dart out =
            current_[way].find(node, [&](Dart dart) { return layered_.holds(along_flow(dart)); });
        assert(out != none<Dart> && "the least potential never gets stuck");
        const Capacity share = std::min(left, graph_.residual(along_flow(out)));
        graph_.push(along_flow(out), share);
        change_potentials(along_flow(out), -share);
        left -= share;
        if (std::exchange(arc_flows_[graph_.head(out)], arc_flows_[graph_.head(out)] + share) == 0)
          queue.push_back(graph_.head(out));
      }
    }
  }

  LayeredNetwork& layered_;
  FlowGraph& graph_;
  IdVector<Node, std::array<Capacity, 2>> potentials_;
  IdVector<Node, Capacity> arc_flows_;
  std::array<CurrentDarts, 2> current_;
  std::vector<Node> alive_;
  std::vector<Node> useless_;  // Candidates for pruning.
};

}  // namespace

void solve_mpm(Query& query) {
  std::uint64_t rounds = 0;
  solve_in_phases(query, [&](LayeredNetwork& layered) { rounds += Mpm(layered).block(); });
  query.report_count("reference_nodes", rounds);
}

}  // namespace planar
