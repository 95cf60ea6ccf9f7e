#pragma once

#include <span>
#include <vector>

#include "base/sparse_map.hpp"
#include "flow/flow_cleaner.hpp"
#include "kernel/layout.hpp"
#include "kernel/residual_graph.hpp"
#include "kernel/undone_moves.hpp"

namespace planar {

/// The network that a query derives from a kernel: one core, with those moves undone that its
/// terminals need. The origin of each arc is a link. Setting up a query takes time only for the
/// moves that it undoes.
///
/// Terminals are not merged. A terminal on the boundary of its side keeps its vertex, and has arcs
/// only to vertices of another role. So no search ever reaches the interior of a side.
class KernelProblem {
 public:
  /// The kernel must outlive this.
  KernelProblem(const Kernel& kernel, const Core& core, const Network& network);

  /// Forgets the last query and starts this one with zero flow.
  void set_up(const TerminalRoles& terminals);

  const Kernel& kernel() const { return kernel_; }
  const Core& core() const { return core_; }
  const UndoneMoves& undone() const { return undone_; }
  ResidualGraph& graph() { return graph_; }
  const ResidualGraph& graph() const { return graph_; }

  /// The vertex of a node that is a terminal, or that none of the query's moves removes.
  Vertex vertex_of(Node node) const {
    const std::uint32_t place = place_of_[node];
    return place == 0 ? core_.vertices[index_of(node)] : renewed_[place - 1].vertex;
  }
  Position position(Vertex vertex) const {
    const std::size_t core = core_.spots.size();
    return core_.spots[index_of(index_of(vertex) < core ? vertex : near_[index_of(vertex) - core])];
  }

  Role role(Vertex vertex) const { return roles_[vertex]; }
  /// The side's terminals on its boundary. There are none if it is connected to nothing else.
  std::span<const Vertex> terminals(Role side) const {
    return side == Role::source ? sources_ : sinks_;
  }

  /// Calls `visit(arc)` for each residual arc that leaves the sources, or that enters the sinks.
  template <class Visit>
  void for_each_exit(Role side, Visit visit) const {
    for (const Vertex terminal : terminals(side)) {
      for (const Arc out : graph_.arcs_from(terminal)) {
        const Arc arc = side == Role::source ? out : graph_.twin(out);
        if (graph_.residual(arc) > 0) visit(arc);
      }
    }
  }

  /// Makes the graph's preflow a flow without cycles. What the `origin` side sent or drew that did
  /// not reach the other is returned to it.
  void return_excess(Role origin);
  /// Whether `return_excess` has been called in this query.
  bool has_clean_flow() const { return has_clean_flow_; }

  /// Calls `visit(link, amount)` for each link with flow, and perhaps for some with none.
  template <class Visit>
  void for_each_flow(Visit visit) const {
    if (has_clean_flow_) {
      for (std::size_t i = 0; i < arc_flows_.size(); ++i)
        visit(carriers_[i].link, arc_flows_[i].amount);
    } else {
      graph_.for_each_flow(
          [&](Vertex /*tail*/, Arc arc, Capacity flow) { visit(graph_.link(arc), flow); });
    }
  }

 private:
  /// A vertex whose list of arcs is rebuilt for this query.
  struct Renewed {
    Vertex vertex;
    Role role;
    std::uint32_t added_arcs = 0;
  };
  /// An input of an undone move, between two of `renewed_`.
  struct Restored {
    std::uint32_t tail;
    std::uint32_t head;
    Width width;
    Link link;
  };

  void forget();
  std::uint32_t renew(Node node, Vertex near, const TerminalRoles& terminals);
  void restore_inputs(const LoggedMove& move, const TerminalRoles& terminals);
  void lay_out(const Renewed& renewed, const TerminalRoles& terminals);

  const Kernel& kernel_;
  const Core& core_;
  UndoneMoves undone_;
  ResidualGraph graph_;

  SparseMap<Node, std::uint32_t> place_of_;  // In `renewed_`, plus 1.
  std::vector<Renewed> renewed_;
  std::vector<Restored> restored_;
  std::vector<Vertex> near_;  // For each added vertex, one of the core.
  ZeroedArray<Vertex, Role> roles_;
  std::vector<Vertex> sources_;
  std::vector<Vertex> sinks_;

  bool has_clean_flow_ = false;
  FlowCleaner cleaner_;
  std::vector<FlowCleaner::ArcFlow> arc_flows_;
  struct Carrier {
    Arc arc;
    Link link;
    Capacity preflow;
  };
  std::vector<Carrier> carriers_;  // One for each of `arc_flows_`.
};

}  // namespace planar
