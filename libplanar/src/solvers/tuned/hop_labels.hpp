#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "kernel/kernel_problem.hpp"

namespace planar {

/// A label for each vertex, for solvers that work from one side's terminals, the *origins*, towards
/// the other side's, the *targets*. With the sinks as origins they move against the arcs.
///
/// One breadth-first search back from the targets makes the labels exact, at the cost of what it
/// reaches. The targets, and only they, then have the label 0. A retired vertex stays cut off for
/// as long as flow moves only among the origins and the vertices that are not retired. Between two
/// searches the solver may change the labels as it likes.
class HopLabels {
 public:
  using Label = std::uint32_t;
  /// The label of origins, and of vertices known to reach no target.
  static constexpr Label retired = UINT32_MAX;

  /// Makes each label the least number of residual arcs on a way to a target that passes no origin.
  /// Returns the vertices that have such a way, nearest first.
  std::span<const Vertex> make_exact(const KernelProblem& problem, Role origin);

  /// What the last `make_exact` returned. No other vertex may be given a label.
  std::span<const Vertex> labelled() const { return std::span(queue_).first(reached_); }

  /// Calls `visit(vertex)` for those, and perhaps for retired ones, in the order that is quickest.
  template <class Visit>
  void for_each_labelled(Visit visit) const {
    if (4 * reached_ < vertex_count_) {
      for (const Vertex vertex : labelled()) visit(vertex);
    } else {
      for (const Vertex vertex : first_ids<Vertex>(vertex_count_)) visit(vertex);
    }
  }

  Label& operator[](Vertex vertex) { return labels_[vertex]; }
  Label operator[](Vertex vertex) const { return labels_[vertex]; }

 private:
  IdVector<Vertex, Label> labels_;
  std::vector<Vertex> queue_;
  std::size_t reached_ = 0;
  std::size_t vertex_count_ = 0;
};

}  // namespace planar
