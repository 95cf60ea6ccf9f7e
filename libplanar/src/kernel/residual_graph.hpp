#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/zeroed_array.hpp"
#include "kernel/move_log.hpp"

namespace planar {

/// Residual capacities on a kernel's core, for the tuned solvers. The arcs from a vertex are one
/// consecutive *run*, and each arc has a *twin* in the other direction. A push moves residual from
/// an arc to its twin, and no residual is ever negative.
///
/// A query first changes vertices and arcs, and then pushes flow; it must not change any after
/// that. The first push into or out of a vertex logs the capacities of its whole run. The flow is
/// the logged capacity less the residual, so both `for_each_flow` and `reset` cost only what was
/// changed. The core is copied a block of vertices at a time, as searches come to it.
///
/// This is a second residual graph beside `Residuals`, for the speed of small queries: on a million
/// nodes, `reset` takes microseconds where copying the `Residuals` back takes a millisecond. It can
/// also take a query's own vertices, which an immutable Network cannot.
class ResidualGraph {
 public:
  /// The core must outlive this.
  ResidualGraph(const Core& core, const Network& network);

  std::size_t vertex_count() const { return vertex_count_; }
  IdRange<Vertex> vertices() const { return first_ids<Vertex>(vertex_count_); }
  IdRange<Arc> arcs_from(Vertex vertex) const {
    if (runs_[vertex].last == Arc{0}) [[unlikely]]
      open_block_of(vertex);
    return runs_[vertex];
  }

  Vertex head(Arc arc) const { return arcs_[arc].head; }
  Vertex tail(Arc arc) const { return head(twin(arc)); }
  Arc twin(Arc arc) const { return arcs_[arc].twin; }
  Capacity residual(Arc arc) const { return arcs_[arc].capacity; }
  Link link(Arc arc) const { return links_[arc]; }

  void push(Arc arc, Capacity amount) {
    Kernel::CoreArc& along = arcs_[arc];
    Kernel::CoreArc& against = arcs_[along.twin];
    assert(0 <= amount && amount <= along.capacity);
    if (logged_at_[along.head] == 0) log_capacities(along.head);
    if (logged_at_[against.head] == 0) log_capacities(against.head);
    along.capacity -= amount;
    against.capacity += amount;
  }

  /// The flow on the arc, which is negative if it runs the other way.
  Capacity flow(Arc arc) const;

  /// Calls `visit(tail, arc, flow)` for each arc with a positive flow.
  template <class Visit>
  void for_each_flow(Visit visit) const {
    auto capacity = logged_capacities_.begin();
    for (const Vertex vertex : carrying_) {
      for (const Arc arc : runs_[vertex]) {
        if (const Capacity flow = *capacity++ - residual(arc); flow > 0) visit(vertex, arc, flow);
      }
    }
  }

  Vertex add_vertex();

  /// Gives a vertex a new run, once a query: the arcs that pass `keep`, and space for `room` more.
  /// No search may come to the twin of an arc that is left out. All runs together must fit the
  /// network's darts.
  template <class Keep>
  void renew_run(Vertex vertex, std::uint32_t room, Keep keep) {
    assert(carrying_.empty() && "arcs are changed before any flow");
    const IdRange<Arc> old_run = arcs_from(vertex);
    logged_runs_.emplace_back(vertex, old_run);
    const auto first = id_at<Arc>(arc_count_);
    for (const Arc arc : old_run) {
      if (keep(arc)) move_to_end(arc);
    }
    runs_[vertex] = {first, id_at<Arc>(arc_count_)};
    arc_count_ += room;
    assert(arc_count_ <= arcs_.size());
  }

  /// Adds an arc and its twin. Both vertices must have space left in their runs.
  void add_arcs(Vertex tail, Vertex head, Width width, Link link);

  /// Returns to the core as it is in the kernel.
  void reset();

 private:
  enum class Block : std::uint8_t { absent, copied, open };

  void open_block_of(Vertex vertex) const;
  void copy_block(std::size_t block) const;
  void move_to_end(Arc arc);
  void log_capacities(Vertex vertex);

  const Core& core_;
  std::size_t vertex_count_;
  std::size_t arc_count_;

  // Only the vertices of an open block have runs. All their twins are in blocks that are copied.
  mutable std::vector<Block> blocks_;
  mutable ZeroedArray<Vertex, IdRange<Arc>> runs_;
  mutable ZeroedArray<Arc, Kernel::CoreArc> arcs_;
  mutable ZeroedArray<Arc, Link> links_;

  std::vector<std::pair<Vertex, IdRange<Arc>>> logged_runs_;
  std::vector<std::pair<Arc, Arc>> logged_twins_;
  std::vector<Vertex> carrying_;
  std::vector<Capacity> logged_capacities_;       // For the arcs from `carrying_`, in order.
  ZeroedArray<Vertex, std::uint32_t> logged_at_;  // An index in `logged_capacities_`, plus 1.
};

}  // namespace planar
