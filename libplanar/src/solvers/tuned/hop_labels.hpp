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

  explicit HopLabels(std::size_t most_vertices)
      : raised_labels_(most_vertices), queue_(most_vertices + 1) {}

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

  Label operator[](Vertex vertex) const { return raised_labels_[vertex] - 1; }
  void set(Vertex vertex, Label label) { raised_labels_[vertex] = label + 1; }

  /// If `is_wanted` is 1, retires the vertex and returns the label that it had. If it is 0, returns
  /// `retired`. It has no branch.
  Label retire_if(std::uint32_t is_wanted, Vertex vertex) {
    const std::uint32_t taken = raised_labels_[vertex] & (0 - is_wanted);
    raised_labels_[vertex] ^= taken;
    return taken - 1;
  }

 private:
  template <Role side>
  void search_from(const KernelProblem& problem);

  ZeroedArray<Vertex, std::uint32_t> raised_labels_;  // Plus 1, so that all start retired.
  std::vector<Vertex, ZeroedAllocator<Vertex>> queue_;
  std::size_t reached_ = 0;
  std::size_t vertex_count_ = 0;
};

}  // namespace planar
