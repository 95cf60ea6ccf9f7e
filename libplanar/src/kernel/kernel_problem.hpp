#pragma once

#include <span>
#include <vector>

#include "base/sparse_map.hpp"
#include "flow/flow_cleaner.hpp"
#include "kernel/residual_graph.hpp"
#include "kernel/undone_moves.hpp"

namespace planar {

/// The network that a query derives from a core: that core, with those moves undone that its
/// terminals need. The origin of each arc is a link. Setting up a query takes time only for the
/// moves that it undoes.
///
/// A terminal of the core that lies on the boundary of its side keeps its vertex. The links that
/// come back meet each side at one further vertex, which stands for all its terminals. A search
/// starts at the *exits*, the arcs from those vertices to others of another role, and scans no
/// terminal. So it never reaches the interior of a side.
class KernelProblem {
 public:
  /// The open exits of a side.
  struct Boundary {
    std::size_t arc_count = 0;
    Capacity capacity = 0;
  };

  explicit KernelProblem(CoreGraph core);
  KernelProblem(const KernelProblem&) = delete;
  KernelProblem& operator=(const KernelProblem&) = delete;

  /// Forgets the last query and starts this one with zero flow.
  void set_up(const TerminalRoles& terminals);

  const CoreGraph& core() const { return core_; }
  const UndoneMoves& undone() const { return undone_; }
  ResidualGraph& graph() { return graph_; }
  const ResidualGraph& graph() const { return graph_; }

  /// The vertex of an inner node that none of the query's moves removes.
  Vertex vertex_of(Node node) const {
    const std::uint32_t place = place_of_[node];
    return place == 0 ? core_.vertex_of(node) : renewed_[place - 1].vertex;
  }
  Position position(Vertex vertex) const {
    return core_.position(index_of(vertex) < core_vertices_ ? vertex : near_[vertex]);
  }

  Role role(Vertex vertex) const { return roles_[vertex]; }
  /// The side's vertices on its boundary. There may be none, if it is connected to nothing else.
  std::span<const Vertex> terminals(Role side) const { return sides_[number_of(side)].terminals; }
  /// They start at the terminals, also at the sinks.
  std::span<const Arc> exits(Role side) const { return sides_[number_of(side)].exits; }
  Boundary boundary(Role side) const;

  /// The value of the graph's flow, which must be conserved.
  Capacity value() const;

  /// Takes the graph's flow, which must be conserved, as the query's, without its cycles.
  void cancel_cycles();
  /// Makes the graph's preflow a flow without cycles, and takes that as the query's. What the
  /// `origin` side sent or drew that did not reach the other is returned to it.
  void return_excess(Role origin);

  /// Calls `visit(link, amount)` for each link with some of the query's flow, and perhaps for some
  /// with none.
  template <class Visit>
  void for_each_flow(Visit visit) const {
    for (std::size_t i = 0; i < arc_flows_.size(); ++i)
      visit(graph_.link(carriers_[i]), arc_flows_[i].amount);
  }

 private:
  /// A vertex whose list of arcs is rebuilt for this query.
  struct Renewed {
    Vertex vertex;
    std::uint32_t added_arcs = 0;
  };
  /// An input of an undone move, between two of `renewed_`.
  struct Restored {
    std::uint32_t tail;
    std::uint32_t head;
    Width width;
    Link link;
  };

  struct Side {
    std::vector<Vertex> terminals;
    std::vector<Arc> exits;
    std::uint32_t place =
        0;  ///< In `renewed_`, plus 1, of the vertex for the links that come back.
  };

  static std::size_t number_of(Role side) { return side == Role::source ? 0 : 1; }
  void forget();
  std::uint32_t add_renewed(Vertex vertex, Vertex near);
  std::uint32_t place_for(Node node, Role role, Vertex near);
  void restore_inputs(const LoggedMove& move, const TerminalRoles& terminals);
  void add_terminal(Vertex vertex, Role role);
  void add_loose_terminal(Node node, const TerminalRoles& terminals);
  void list_flow();

  CoreGraph core_;
  std::size_t core_vertices_;
  UndoneMoves undone_;
  ResidualGraph graph_;

  SparseMap<Node, std::uint32_t> place_of_;  // In `renewed_`, plus 1.
  std::vector<Renewed> renewed_;
  std::vector<Restored> restored_;
  ZeroedArray<Vertex, Vertex> near_;  // For each added vertex, one of the core.
  ZeroedArray<Vertex, Role> roles_;
  std::array<Side, 2> sides_;

  FlowCleaner cleaner_;
  std::vector<FlowCleaner::ArcFlow> arc_flows_;
  std::vector<Arc> carriers_;  // One for each of `arc_flows_`.
};

}  // namespace planar
