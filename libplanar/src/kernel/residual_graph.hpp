#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "base/zeroed_array.hpp"
#include "flow/terminal_roles.hpp"
#include "kernel/core_graph.hpp"

namespace planar {

/// Residual capacities on a core, for the tuned solvers. The arcs from a vertex are one consecutive
/// *run*, and each arc has a *twin* in the other direction. A push moves residual from an arc to
/// its twin, and no residual is ever negative.
///
/// A query first changes vertices and arcs, and then pushes flow; it must not change any after
/// that. The first push on a pair of arcs logs their capacity, so both `for_each_flow` and `reset`
/// cost only what was changed. A vertex is copied from the core when a search first comes to it,
/// and all the rest at once if searches come to many.
///
/// This is a second residual graph beside `Residuals`, for the speed of small queries: on a million
/// nodes, `reset` takes microseconds where copying the `Residuals` back takes a millisecond. It can
/// also take a query's own vertices, which an immutable Network cannot.
class ResidualGraph {
 public:
  /// The core must outlive this.
  explicit ResidualGraph(const CoreGraph& core);

  std::size_t vertex_count() const { return vertex_count_; }
  IdRange<Vertex> vertices() const { return first_ids<Vertex>(vertex_count_); }
  IdRange<Arc> arcs_from(Vertex vertex) const {
    if (!is_copied(vertex)) [[unlikely]]
      copy(vertex);
    return runs_[vertex];
  }

  Vertex head(Arc arc) const { return Vertex{index_of(tips_[arc]) >> 2U}; }
  Vertex tail(Arc arc) const { return head(twin(arc)); }
  Arc twin(Arc arc) const { return arcs_[arc].twin; }
  Capacity residual(Arc arc) const { return arcs_[arc].residual; }
  Link link(Arc arc) const {
    return index_of(arc) < core_arcs_ ? core_.link(arc) : added_links_[index_of(arc) - core_arcs_];
  }

  /// A search from the sinks runs against the flow. This is the arc that would carry flow if a
  /// search from that side followed `out`.
  Arc carrier(Role side, Arc out) const { return side == Role::source ? out : twin(out); }
  /// Whether that carrier has residual capacity.
  bool is_open(Role side, Arc out) const {
    return (index_of(tips_[out]) & static_cast<std::uint32_t>(side)) != 0;
  }

  /// Calls `visit(out, head, is_open)` for each arc from the vertex, with 1 or 0. To make up a
  /// multiple of four, it adds arcs that count as closed and have any head. So a search needs no
  /// branch on a degree or on which arcs are open, neither of which can be predicted.
  template <class Visit>
  [[gnu::always_inline]] void scan(Role side, Vertex vertex, Visit visit) const {
    const auto [first, last] = arcs_from(vertex);
    std::uint32_t arc = index_of(first);
    do {
#pragma GCC unroll 4
      for (std::uint32_t i = 0; i < scanned_at_once; ++i, ++arc) {
        const std::uint32_t tip = index_of(tips_[Arc{arc}]);
        const std::uint32_t is_open = tip >> (side == Role::source ? 0U : 1U);
        const Vertex head{tip >> 2U};
        __builtin_prefetch(&runs_[head]);
        visit(Arc{arc}, head, is_open & (arc < index_of(last) ? 1U : 0U));
      }
    } while (arc < index_of(last));
  }

  [[gnu::always_inline]] void push(Arc arc, Capacity amount) {
    ArcState& along = arcs_[arc];
    ArcState& against = arcs_[along.twin];
    assert(0 < amount && amount <= along.residual);
    if (along.logged_at == 0) {
      pushed_.push_back({along.residual, arc});
      along.logged_at = against.logged_at = static_cast<std::uint32_t>(pushed_.size());
    }
    along.residual -= amount;
    against.residual += amount;
    const std::uint32_t is_full = along.residual == 0 ? 1 : 0;
    tips_[arc] = Tip{(index_of(tips_[arc]) | 3U) - is_full};
    tips_[along.twin] = Tip{(index_of(tips_[along.twin]) | 3U) - 2 * is_full};
  }

  /// Pushes as much along the path as it can take, and returns that.
  Capacity fill(std::span<const Arc> path);

  /// The flow on the arc, which is negative if it runs the other way.
  Capacity flow(Arc arc) const;

  /// Calls `visit(arc, flow)` for each arc with a positive flow.
  template <class Visit>
  void for_each_flow(Visit visit) const {
    for (const auto [capacity, arc] : pushed_) {
      const Capacity flow = capacity - residual(arc);
      if (flow != 0) visit(flow > 0 ? arc : twin(arc), std::abs(flow));
    }
  }

  Vertex add_vertex();

  /// Gives a vertex a new run, once a query: the arcs whose links pass `keep`, and space for `room`
  /// more. No search may come to the twin of an arc that is left out. All runs together must fit
  /// the network's darts.
  template <class Keep>
  void renew_run(Vertex vertex, std::uint32_t room, Keep keep) {
    assert(pushed_.empty() && "arcs are changed before any flow");
    const IdRange<Arc> old_run = arcs_from(vertex);
    logged_runs_.emplace_back(vertex, old_run);
    const auto first = id_at<Arc>(arc_count_);
    for (const Arc arc : old_run) {
      if (const Link own = link(arc); keep(own)) move_to_end(arc, own);
    }
    runs_[vertex] = {first, id_at<Arc>(arc_count_)};
    arc_count_ += room;
    assert(arc_count_ <= arcs_.size());
  }

  /// Adds an arc and its twin. Both vertices must have space left in their runs.
  void add_arcs(Vertex tail, Vertex head, Width width, Link link);

  /// Returns to the core.
  void reset();

 private:
  static constexpr std::uint32_t scanned_at_once = 4;

  /// All that a search needs of an arc: four times its head, plus 1 if it has residual capacity,
  /// plus 2 if its twin has.
  enum class Tip : std::uint32_t {};
  static_assert(Role::source == Role{1} && Role::sink == Role{2} &&
                max_nodes + 2 <= UINT32_MAX / 4);

  struct ArcState {
    Capacity residual;
    Arc twin;
    std::uint32_t logged_at;  ///< The pair's place in `pushed_`, plus 1.
  };
  struct Pushed {
    Capacity capacity;
    Arc arc;
  };

  static Tip tip_for(Vertex head, Width residuals) {
    return Tip{index_of(head) << 2U | (residuals.along > 0 ? 1U : 0U) |
               (residuals.against > 0 ? 2U : 0U)};
  }
  bool is_copied(Vertex vertex) const {
    return runs_[vertex].last != Arc{0};
  }
  void copy(Vertex vertex) const;
  void copy_the_rest() const;
  void write(const CoreGraph::Pair& pair) const;
  void move_to_end(Arc arc, Link link);

  const CoreGraph& core_;
  std::size_t core_arcs_;
  std::size_t vertex_count_;
  std::size_t arc_count_;

  // A copied vertex has its run, its arcs and their twins.
  mutable std::size_t copied_count_ = 0;
  mutable ZeroedArray<Vertex, IdRange<Arc>> runs_;
  mutable ZeroedArray<Arc, Tip> tips_;
  mutable ZeroedArray<Arc, ArcState> arcs_;
  std::vector<Link, ZeroedAllocator<Link>> added_links_;  // For the arcs after the core's.

  std::vector<std::pair<Vertex, IdRange<Arc>>> logged_runs_;
  std::vector<std::pair<Arc, Arc>> logged_twins_;
  std::vector<Pushed> pushed_;
};

}  // namespace planar
