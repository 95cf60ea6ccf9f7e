#pragma once

#include <algorithm>
#include <functional>
#include <utility>

#include "base/grouping.hpp"
#include "solvers/query.hpp"

namespace planar {

/// A residual graph with one source and one sink, as the papers have it.
///
/// Its flow is kept in `Residuals`, like a network's. Only the adjacency is its own, because the
/// papers work on graphs that the network is not: with the terminals merged, without parallel
/// edges, with each node's darts in a chosen order, or with added nodes and with capacities beyond
/// a Network's overflow contract. The capacities are the residuals with which it was built.
class FlowGraph {
 public:
  /// Each node's darts are in the order of the edges.
  FlowGraph(std::size_t node_count, std::span<const EdgeSpec> edges, Node source, Node sink,
            WorkMeter& work);

  /// Gives each node those of the darts that leave it, in that order.
  void reorder(std::span<const Dart> darts);

  std::size_t node_count() const { return darts_.first.size() - 1; }
  std::size_t dart_count() const { return heads_.size(); }
  IdRange<Node> nodes() const { return first_ids<Node>(node_count()); }
  IdRange<Dart> darts() const { return heads_.ids(); }
  IdRange<Edge> edges() const { return first_ids<Edge>(dart_count() / 2); }
  Node source() const { return source_; }
  Node sink() const { return sink_; }
  bool is_terminal(Node node) const { return node == source_ || node == sink_; }

  Node head(Dart dart) const { return heads_[dart]; }
  Node tail(Dart dart) const { return heads_[reverse(dart)]; }
  std::span<const Dart> darts_from(Node node) const { return darts_[node]; }

  Capacity capacity(Dart dart) const { return capacities_[dart]; }
  Capacity residual(Dart dart) const { return residuals_[dart]; }
  Capacity flow(Dart dart) const { return capacities_[dart] - residuals_[dart]; }
  void push(Dart dart, Capacity amount) {
    send(residuals_, dart, amount);
    work_.spend();
  }

  /// The net flow into the sink.
  Capacity value() const;

  WorkMeter& work() const { return work_; }

 private:
  IdVector<Dart, Node> heads_;
  Residuals capacities_;
  Residuals residuals_;
  Grouping<Node, Dart> darts_;
  Node source_;
  Node sink_;
  WorkMeter& work_;
};

/// Whether every node but the two terminals sends what it receives.
bool conserves_flow(const FlowGraph& graph);

/// The number of residual darts on a shortest path; `node_count()` where there is none.
using Distances = IdVector<Node, std::uint32_t>;
enum class Measured { from_source, to_sink };

/// The distances from the source, or to the sink. No path passes through the other terminal.
Distances distances(const FlowGraph& graph, Measured measured);

/// Each node's place in its list of darts. The solver knows that the darts before that place are of
/// no use until it restarts the node, so each list is read once between two restarts.
class CurrentDarts {
 public:
  explicit CurrentDarts(const FlowGraph& graph) : graph_(graph), places_(graph.node_count()) {}

  bool has_dart(Node node) const { return places_[node] < graph_.darts_from(node).size(); }
  Dart operator[](Node node) const { return graph_.darts_from(node)[places_[node]]; }
  void advance(Node node) {
    ++places_[node];
    graph_.work().spend();
  }
  void restart(Node node) { places_[node] = 0; }

  /// Advances to the first dart that passes the test, and returns it or none.
  template <class Test>
  Dart find(Node node, Test test) {
    while (has_dart(node) && !test((*this)[node])) advance(node);
    return has_dart(node) ? (*this)[node] : none<Dart>;
  }

 private:
  const FlowGraph& graph_;
  IdVector<Node, std::uint32_t> places_;
};

/// The order of each node's darts: by the numbers of their heads, or that of the network's
/// rotations.
enum class ListOrder : std::uint8_t { numbered, clockwise };

/// The order that the option `lists` chooses, which Hochstein's four baselines have for his section
/// 2.4.
ListOrder chosen_list_order(const Query& query);

/// How the nodes of a query's network appear in its simple graph.
struct SimpleNodes {
  explicit SimpleNodes(const Query& query);

  static constexpr Node source{0};
  static constexpr Node sink{1};
  IdVector<Node, Node> merged;
  std::uint32_t count = 2;
};

/// Calls `solve` on the residual network as a simple graph, with each side's terminals merged. Adds
/// the flow or preflow that it leaves to `residuals`, and returns what that delivers.
Capacity augment_simple_graph(Query& query, Residuals& residuals,
                              const std::function<void(FlowGraph&)>& solve,
                              ListOrder order = ListOrder::numbered);

/// The same from the zero flow, and reports the result.
void solve_simple_graph(Query& query, const std::function<void(FlowGraph&)>& solve,
                        ListOrder order = ListOrder::numbered);

}  // namespace planar
