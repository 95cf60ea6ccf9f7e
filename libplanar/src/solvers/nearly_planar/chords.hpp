#pragma once

#include <array>
#include <optional>

#include "base/sparse_map.hpp"
#include "solvers/nearly_planar/drawn_graph.hpp"

namespace planar {

/// Finds *chords*: plane paths between two nodes of a border, which meet the border nowhere else.
///
/// A left-first search enters each node once, and passes over edges that cross its path. That may
/// hide a chord. But no chord has two edges that cross, so after a failure the search is repeated
/// without the one and without the other. This is exact, and exponential only in the crossings that
/// get in the way.
class ChordFinder {
 public:
  /// The darts of a chord. It is empty if there is none, and missing if the step allowance ran out.
  using Outcome = std::optional<std::vector<Dart>>;

  ChordFinder(const DrawnGraph& graph, WorkMeter& work);

  /// A chord in the region left of a plane cycle, which cuts off as much as it can from the cycle's
  /// first dart. A region without one is a hyperface.
  Outcome left_of(std::span<const Dart> cycle, const StepAllowance& allowance);

  /// A chord from the dart's head to its tail, which makes a plane cycle with it.
  Outcome closing(Dart dart, const StepAllowance& allowance);

 private:
  enum class Mark : std::uint8_t { unseen, barred, on_path, on_border, entered };

  /// Adds the darts at the head of `arriving`, from the sharpest left turn up to `last`.
  void add_left_turns(Dart arriving, Dart last, std::vector<Dart>& darts) const;

  Outcome find(std::span<const Dart> border, std::span<const Dart> starts,
               const StepAllowance& allowance);
  void mark(std::span<const Dart> border, std::span<const Edge> left_out);
  std::vector<Dart> search_from(Dart start, const StepAllowance& allowance);
  bool may_take(Edge edge);

  const DrawnGraph& graph_;
  WorkMeter& work_;
  Edge block_ = none<Edge>;
  SparseMap<Node, Mark> nodes_;
  SparseMap<Edge, Mark> edges_;
  std::optional<std::array<Edge, 2>> first_crossing_;  // That the search has backed off from.
};

std::vector<Dart> reversed_path(std::span<const Dart> path);

}  // namespace planar
