#pragma once

#include <span>
#include <utility>
#include <vector>

#include "flow/flow_cleaner.hpp"
#include "solvers/query.hpp"
#include "solvers/tuned/core_graph.hpp"

namespace planar {

/// One query on the reduced network: the core, plus those eliminated nodes that its terminals need.
/// Posing the query and reporting its flow cost only what they touch.
///
/// A node is restored after the nodes above it. It gets its links back as arcs, and its bypass
/// loses the capacity of the passage through it, so no capacity is counted twice and the graph has
/// the same maximum flow value as the network. Terminals are not merged: each keeps its vertex and
/// has a role.
///
/// To report, we first clean the flow on the graph, where that is cheap. Then each bundle's flow
/// fills its routes one after the other, skipping the restored nodes, until only darts are left.
class ReducedProblem {
 public:
  explicit ReducedProblem(const PreparedNetwork& prepared);

  /// Forgets the last query and starts this one with zero flow.
  void pose(const TerminalRoles& terminals);

  ResidualGraph& graph() { return graph_; }
  const ResidualGraph& graph() const { return graph_; }
  Spot spot(Vertex vertex) const {
    return index_of(vertex) < core_.vertex_count
               ? core_.layout[vertex]
               : restored_spots_[index_of(vertex) - core_.vertex_count];
  }
  const IdVector<Vertex, Role>& roles() const { return roles_; }
  /// Either may be empty, if no terminal of that side is connected to anything else.
  std::span<const Vertex> sources() const { return sources_; }
  std::span<const Vertex> sinks() const { return sinks_; }
  std::span<const Vertex> terminals(Role side) const {
    return side == Role::source ? sources_ : sinks_;
  }

  /// Calls `visit(arc)` for each residual arc that leaves the sources, or that enters the sinks.
  template <class Visit>
  void for_each_exit(Role side, Visit visit) const {
    for (const Vertex terminal : terminals(side)) {
      for (const Arc out : graph_.arcs_from(terminal)) {
        if (roles_[graph_.head(out)] == side) continue;
        const Arc arc = side == Role::source ? out : graph_.twin(out);
        if (graph_.residual(arc) > 0) visit(arc);
      }
    }
  }

  /// Reports the graph's flow as a clean one on the network's edges. What the `origin` side sent or
  /// drew that did not reach the other is returned to it.
  void report_flow(Query& query, Role origin = Role::source);

 private:
  void forget();
  bool is_shielded(Node terminal, const TerminalRoles& terminals) const;
  void restore_with_ancestors(Node node);
  void restore(Node node);
  void send(Link link, Capacity amount, Query& query);
  void expand_bundles(Query& query);

  const CoreGraph& core_;
  const Reduction& reduction_;
  ResidualGraph graph_;

  IdVector<Node, Vertex> vertex_of_;
  IdVector<Vertex, Role> roles_;
  std::vector<Vertex> sources_;
  std::vector<Vertex> sinks_;
  std::vector<Node> restored_;
  std::vector<Spot> restored_spots_;

  std::vector<Node> waiting_;
  std::vector<FlowCleaner::Carried> carried_;
  std::vector<Link> carrying_links_;
  std::vector<std::pair<Link, Capacity>> unexpanded_;
  FlowCleaner cleaner_;
};

}  // namespace planar
