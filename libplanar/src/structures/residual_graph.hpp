#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "planar/capacity.hpp"
#include "planar/ids.hpp"

namespace planar {

/// A node and a dart of a residual graph, which is numbered for the solver's cache.
enum class Vertex : std::uint32_t {};
enum class Arc : std::uint32_t {};

/// Residual capacities in adjacency arrays, for the tuned solvers. The arcs from a vertex are one
/// consecutive *run*, and each arc has a *twin* in the other direction. A push moves residual from
/// an arc to its twin, and no residual is ever negative.
///
/// A query first adds vertices and arcs, and then pushes flow; it must not add any after that. The
/// first push into or out of a vertex logs the capacities of its whole run. The flow is the logged
/// capacity less the residual, so both `for_each_flow` and `reset` cost only what was changed.
///
/// This is a second residual graph beside `Residuals`, for the speed of small queries. On the roads
/// of Florida (1.07 million nodes; one thread of an AMD EPYC, GCC 12 at -O2), we timed a
/// breadth-first search, a push along its longest path and a reset, on both with the same
/// numbering. The search takes the same time on both. But `reset` takes 1 to 12 microseconds where
/// copying the `Residuals` back takes about a millisecond, so a query that scans 10,000 nodes is 3
/// times as fast here, and one that scans them all 1.04 times. It can also grow by a query's few
/// vertices, which the reduction needs and an immutable Network cannot.
class ResidualGraph {
 public:
  /// Two opposite arcs. The first is known to the caller as `label`, the second as `label ^ 1`.
  struct ArcPair {
    Vertex tail;
    Vertex head;
    Capacity capacity;
    Capacity reverse_capacity;
    std::uint32_t label;
  };

  /// `pair_at(i)` is called twice for each pair, which spares an array of them.
  template <class PairAt>
  ResidualGraph(std::size_t vertex_count, std::size_t pair_count, PairAt pair_at) {
    IdVector<Vertex, std::uint32_t> degrees(vertex_count);
    for (std::size_t i = 0; i < pair_count; ++i) {
      const ArcPair pair = pair_at(i);
      ++degrees[pair.tail];
      ++degrees[pair.head];
    }
    lay_out_runs(degrees);
    for (std::size_t i = 0; i < pair_count; ++i) append_to_runs(pair_at(i));
  }

  std::size_t vertex_count() const { return runs_.size(); }
  IdRange<Vertex> vertices() const { return runs_.ids(); }
  IdRange<Arc> arcs_from(Vertex vertex) const { return runs_[vertex]; }

  Vertex head(Arc arc) const { return arcs_[arc].head; }
  Vertex tail(Arc arc) const { return head(twin(arc)); }
  Arc twin(Arc arc) const { return arcs_[arc].twin; }
  Capacity residual(Arc arc) const { return arcs_[arc].residual; }
  std::uint32_t label(Arc arc) const { return labels_[arc]; }

  void push(Arc arc, Capacity amount) {
    HotArc& along = arcs_[arc];
    HotArc& against = arcs_[along.twin];
    assert(0 <= amount && amount <= along.residual);
    if (states_[along.head] != State::carrying) log_capacities(along.head);
    if (states_[against.head] != State::carrying) log_capacities(against.head);
    along.residual -= amount;
    against.residual += amount;
  }

  /// Calls `visit(tail, arc, flow)` for each arc with a positive flow.
  template <class Visit>
  void for_each_flow(Visit visit) const {
    auto capacity = logged_capacities_.begin();
    for (const Vertex vertex : carrying_) {
      for (const Arc arc : arcs_from(vertex)) {
        if (const Capacity flow = *capacity++ - residual(arc); flow > 0) visit(vertex, arc, flow);
      }
    }
  }

  /// Room for typical additions, so that the first of them does not copy a whole array.
  static std::size_t with_room_to_grow(std::size_t count) { return count + count / 8 + 1024; }

  Vertex add_vertex();
  /// Renumbers the arcs of both ends.
  void add_arcs(const ArcPair& pair);
  /// Lowers both directions of a pair that exists, by the given capacities.
  void lower_capacities(const ArcPair& pair);

  /// Returns to the graph as it was constructed.
  void reset();

 private:
  struct HotArc {
    Vertex head;
    Arc twin;
    Capacity residual;
  };
  enum class State : std::uint8_t { original, moved, carrying };

  void lay_out_runs(const IdVector<Vertex, std::uint32_t>& degrees);
  void append_to_runs(const ArcPair& pair);
  void make_room_in_run(Vertex vertex);
  void log_capacities(Vertex vertex);
  HotArc& edit(Arc arc);

  IdVector<Vertex, IdRange<Arc>> runs_;
  IdVector<Arc, HotArc> arcs_;
  IdVector<Arc, std::uint32_t> labels_;
  IdVector<Vertex, State> states_;
  std::size_t original_vertex_count_ = 0;
  std::size_t original_arc_count_ = 0;

  std::vector<std::pair<Vertex, IdRange<Arc>>> logged_runs_;
  std::vector<std::pair<Arc, HotArc>> logged_arcs_;
  std::vector<Vertex> carrying_;
  std::vector<Capacity> logged_capacities_;  // Of the arcs from `carrying_`, in that order.
};

}  // namespace planar
