#pragma once

#include <array>
#include <span>
#include <utility>
#include <vector>

#include "base/sparse_map.hpp"
#include "kernel/kernel_problem.hpp"

namespace planar {

/// A canonical cut of a query's graph under a maximum flow, at the cost of its smaller side.
///
/// The cut nearest the sources bounds what they reach in the residual graph; that is their *own*
/// side, and likewise for the sinks. Searches from both go on by turns. If the other one ends
/// first, the own side may be nearly everything, and is never listed. It is enough then to ask of
/// each vertex that sends flow into the other side whether the sources reach it. If all are
/// reached, so is everything upstream of them, and their arcs are the cut. One that is not joins
/// the other side with all that reaches it.
class ResidualSides {
 public:
  explicit ResidualSides(const KernelProblem& problem);

  /// `smaller` is a guess at the smaller side of the cut, or Role::inner. A wrong one costs only
  /// time.
  void find(CutSide wanted, Role smaller);

  /// The terminals whose canonical cut it is.
  Role own_role() const { return own_; }
  /// The terminals whose search ended first.
  Role small_side() const { return small_; }
  /// The arcs of the cut. They carry flow from the sources' side to the sinks'.
  std::span<const Arc> crossing_arcs() const { return crossing_; }

  /// Whether the vertex is on the own side. This may take a search, which is short near the cut.
  bool is_own(Vertex vertex) {
    if (sides_[vertex] == Role::inner && !search(own_).is_finished()) settle(vertex);
    return sides_[vertex] == own_;
  }

 private:
  struct Search {
    std::vector<Vertex> reached;  ///< Without the terminals, which are left by their exits.
    std::size_t scanned = 0;
    bool is_finished() const { return scanned == reached.size(); }
  };

  Search& search(Role side) { return searches_[side == Role::source ? 0 : 1]; }
  void claim(Role side, Vertex vertex);
  void follow(Role side, Arc out);
  void advance(Role side, std::size_t scans);
  void list_arcs_into_other_side();
  void list_if_crossing(Arc out);
  void settle(Vertex start);
  Vertex approach_own_side(Vertex vertex);

  const KernelProblem& problem_;
  const ResidualGraph& graph_;
  Role own_ = Role::source;
  Role small_ = Role::source;
  SparseMap<Vertex, Role> sides_;
  std::array<Search, 2> searches_;
  std::vector<Arc> crossing_;

  // The search of `settle`.
  Position goal_;
  SparseMap<Vertex, std::uint32_t> came_from_;  // Plus 1.
  std::vector<std::pair<float, Vertex>> nearest_;
};

}  // namespace planar
